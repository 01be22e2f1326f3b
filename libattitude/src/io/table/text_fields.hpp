// The fields of one line of delimited text.
#pragma once

#include <forward_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// The fields of a line. They are views of it, so the line must outlive them.
struct LineFields {
  std::vector<std::string_view> fields;
  /// Holds the few fields that are no part of the line as it stands, such as "a ""b""" unquoted.
  std::forward_list<std::string> rewritten;
  bool has_open_quote = false;  ///< A field starts with a quote that is never closed.
};

enum class Splitting {
  /// For rows of numbers. Single quotes count as quotes, no-break spaces as padding, and " #"
  /// starts
  /// a comment. Empty fields at the end are left out.
  numbers,
  numbers_and_dates,  ///< The same, and a date and the time of day after it are one field.
  text,               ///< For cells that may hold any words: only the double quote has a meaning.
};

/// Splits at `separator`, or for a space at any run of blanks. Fields are trimmed and lose their
/// quotes, inside which a doubled quote stands for one (RFC 4180, section 2; from memory).
void split_fields(std::string_view line, char separator, Splitting how, LineFields& split);

/// What follows #, %, // or ! at the start of a line, or nothing if it is no comment.
std::optional<std::string_view> comment_text(std::string_view line);

/// Whether it starts as a date does: a year and then a dash, slash or colon.
bool looks_like_date(std::string_view field);

/// Whether it is empty, or a word for no value, such as NA.
bool is_null_word(std::string_view field);

/// A number with the given decimal mark, which may start with a typographic minus.
std::optional<double> parse_field(std::string_view field, bool decimal_comma);

}  // namespace attitude::detail
