// Writes the container of a binary C-kernel, a "double precision array file", in the machine's byte
// order. The layout is that of NAIF's "DAF Required Reading" (from memory, and checked against
// CSPICE N0067).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes/file.hpp"

namespace attitude::detail {

class DafWriter {
 public:
  /// What describes an array, but for its addresses.
  struct Summary {
    std::array<double, 2> doubles{};
    std::array<std::int32_t, 4> integers{};
  };

  /// The title, the comments and the arrays' names must be printable ASCII.
  DafWriter(const File& file, std::string_view title, const std::vector<std::string>& comments);

  /// Throws OutputError if the file would outgrow its 32-bit addresses.
  void add_array(const Summary& summary, std::string_view name, std::span<const double> values);
  /// The file is whole only after this.
  void finish();

 private:
  void start_summaries(std::uint64_t record, std::uint64_t previous);
  void write_summaries(std::uint64_t next) const;

  const File& file_;
  std::string title_;
  // Records are counted from 1, and so are addresses, which count doubles.
  std::uint64_t first_summary_record_ = 0;
  std::uint64_t summary_record_ = 0;
  std::uint64_t previous_summary_record_ = 0;
  std::uint64_t free_address_ = 0;
  std::string summaries_;
  std::string names_;
};

}  // namespace attitude::detail
