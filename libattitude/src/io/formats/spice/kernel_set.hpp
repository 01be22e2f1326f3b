// Kernels that have been loaded together. There is no global pool: each set stands alone.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/formats/spice/daf.hpp"
#include "io/formats/spice/text_kernel.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude::detail {

/// What is loaded later outranks what was loaded before. Every function may throw InputError.
class KernelSet {
 public:
  explicit KernelSet(const std::vector<std::filesystem::path>& paths = {});
  /// A CK, a text kernel, or a meta-kernel with all that it lists. `path` is where it lies.
  void add(const std::shared_ptr<const File>& file, const std::filesystem::path& path);

  const KernelPool& pool() const { return pool_; }
  /// By the id of their instrument, in the order in which they were loaded.
  std::map<int, std::vector<CkSegment>> segments;
  /// Those that it has opened itself, and so not one that was handed to add().
  std::vector<KernelFile> files;
  /// The files that a meta-kernel lists, that are not there, and that attitude might need.
  std::vector<std::string> absent;

  /// The table, with any later leap seconds that the kernels have.
  LeapSeconds leap_seconds(const LeapSeconds& known) const;
  int clock_id_of(int instrument) const;
  /// Null if no kernel defines it.
  std::shared_ptr<const SpacecraftClock> clock(int id) const;
  /// Null unless the kernels define exactly one.
  std::shared_ptr<const SpacecraftClock> only_clock() const;

 private:
  void add_file(const std::filesystem::path& path, bool is_listed);
  void add_listed(const std::filesystem::path& meta_kernel);

  KernelPool pool_;
  bool is_in_meta_kernel_ = false;
};

}  // namespace attitude::detail
