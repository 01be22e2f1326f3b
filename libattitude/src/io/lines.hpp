#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/file.hpp"

namespace attitude::detail {

/// The lines of a text file, a buffer at a time. Lines may end in LF, CR LF or CR, and a UTF-8
/// byte-order mark is skipped.
class LineReader {
 public:
  static constexpr std::size_t longest_line = std::size_t{1} << 20U;

  explicit LineReader(const File& file);

  /// Valid until the next call. Throws InputError for a line that is too long, or that is not text.
  std::optional<std::string_view> next();
  /// Of the last line returned, from 1.
  std::size_t line_number() const { return line_number_; }
  /// "file, line 12"
  std::string place() const;

 private:
  const File& file_;
  std::uint64_t offset_ = 0;
  std::string buffer_;
  std::size_t start_ = 0;
  std::size_t line_number_ = 0;
  bool at_end_ = false;
};

}  // namespace attitude::detail
