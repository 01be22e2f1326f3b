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
  /// starts a comment. Empty fields at the end are left out.
  numbers,
  numbers_and_dates,  ///< The same, and a date and the time of day after it are one field.
  /// The same, but any # starts a comment, and words such as MJD and TT stay with their time.
  times,
  text,  ///< For cells that may hold any words: only the double quote has a meaning.
};

/// Splits at `separator`, or for a space at any run of blanks. Fields are trimmed and lose their
/// quotes, inside which a doubled quote stands for one (RFC 4180, section 2; from memory).
void split_fields(std::string_view line, char separator, Splitting how, LineFields& split);

/// What follows #, %, // or ! at the start of a line, or nothing if it is no comment.
std::optional<std::string_view> comment_text(std::string_view line);

/// Whether it is a number or a date. The accountant's negatives, (0.5) and 0.5-, count too: their
/// line is then taken for a row, and refused with its number, where it might otherwise be skipped.
bool is_value(std::string_view field);

/// Whether it is empty, or a word for no value, such as NA.
bool is_null_word(std::string_view field);

/// Fortran leaves out the E of an exponent that needs its room, as in 1.5-001. This puts it back,
/// and returns other text as it is.
std::string with_exponent_letter(std::string_view field);

/// A number with the given decimal mark. It may start with a typographic minus, and with that mark
/// it may have an exponent of two or three digits without a letter.
std::optional<double> parse_field(std::string_view field, bool decimal_comma);

}  // namespace attitude::detail
