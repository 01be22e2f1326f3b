#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "io/bytes/file.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::detail {

/// The records of delimited text. A record is a line, or several if a quoted cell has line breaks
/// (RFC 4180, section 2; from memory). Each such break becomes a space.
class RecordReader {
 public:
  RecordReader(const File& file, char separator, Splitting how)
      : file_(file), lines_(file), separator_(separator), how_(how) {}
  RecordReader(const File& file, char separator, Splitting how, const LineReader::Position& from)
      : file_(file), lines_(file, from), separator_(separator), how_(how) {}

  /// The view is valid until the next call.
  std::optional<std::string_view> next() {
    const auto line = lines_.next();
    line_number_ = lines_.line_number();
    if (!line || line->find('"') == std::string_view::npos) return line;
    return with_continuation(*line);
  }

  LineReader::Position position() const { return lines_.position(); }
  /// The line on which the last record starts, counted from 1.
  std::size_t line_number() const { return line_number_; }
  /// "file, line 12"
  std::string place() const;

 private:
  std::string_view with_continuation(std::string_view line);

  const File& file_;
  LineReader lines_;
  char separator_;
  Splitting how_;
  std::size_t line_number_ = 0;
  std::string joined_;
};

}  // namespace attitude::detail
