// The inputs of a run's tasks. Each is read once, however many products need it.
#pragma once

#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"
#include "io/load/held_input.hpp"

namespace attitude::pipeline {

class HeldInputs {
 public:
  explicit HeldInputs(const ArchiveFolder& folder) : folder_(folder) {}

  /// Call this for every record before any is loaded. An input is let go with its last use.
  void expect(const Record& record);

  /// The dataset of the record's window; empty if cleaning leaves no sample. It is read from the
  /// archive's copies, but names the files as they were delivered. Several threads may call it at
  /// once. Throws InputError.
  std::optional<Dataset> load(const Record& record, int threads);

 private:
  struct Entry {
    std::mutex mutex;
    int uses_left = 0;
    std::optional<detail::HeldInput> input;
    std::exception_ptr failure;
  };

  detail::HeldInput read(const Ingredient& input, const LoadOptions& options) const;

  fs::path sound_copy(const Ingredient& input) const;
  /// Makes the copy again from the original. Throws InputError if that is gone too.
  fs::path mend_copy(const Ingredient& input, bool was_there) const;

  const ArchiveFolder& folder_;
  mutable std::mutex mending_;  // Two tasks may find the same orbit file damaged.
  /// By hash and realignments, which are the only options that differ between a run's records.
  std::map<std::pair<std::string, std::string>, Entry> entries_;
};

}  // namespace attitude::pipeline
