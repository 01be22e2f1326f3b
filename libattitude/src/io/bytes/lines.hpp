#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// The lines of a text file, a buffer at a time. Lines may end in LF, CR LF or CR, and a UTF-8
/// byte-order mark is skipped.
class LineReader {
 public:
  static constexpr std::size_t longest_line = std::size_t{1} << 20U;

  /// Where a line starts, and how many come before it.
  struct Position {
    std::uint64_t offset = 0;
    std::size_t lines = 0;
  };

  explicit LineReader(const File& file);
  LineReader(const File& file, const Position& from)
      : file_(file), offset_(from.offset), line_number_(from.lines) {}

  /// Where the next line starts. A new reader can resume from there.
  Position position() const {
    return {offset_ - (buffer_.size() - std::min(start_, buffer_.size())), line_number_};
  }

  /// Returns to a position that this reader has had.
  void go_back(const Position& to);

  /// The next line without its end, or nothing after the last. The view is valid until the next
  /// call. Throws InputError for a line that is too long, or that is not text.
  std::optional<std::string_view> next();
  /// The number of the last line returned, counted from 1.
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
