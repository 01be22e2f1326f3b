// The fields of one line of delimited text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// Splits at `separator`, or for a space at any run of blanks. Fields are trimmed and lose their
/// quotes, and a comment and empty fields at the end are left out. With `join_dates`, a date and
/// the time of day after it are one field.
void split_fields(std::string_view line, char separator, bool join_dates,
                  std::vector<std::string_view>& fields);

/// What follows #, %, // or ! at the start of a line, or nothing if it is no comment.
std::optional<std::string_view> comment_text(std::string_view line);

/// Whether it starts as a date does: a year and then a dash, slash or colon.
bool looks_like_date(std::string_view field);

/// Whether it is empty, or a word for no value, such as NA.
bool is_null_word(std::string_view field);

/// A number with the given decimal mark, which may start with a typographic minus.
std::optional<double> parse_field(std::string_view field, bool decimal_comma);

}  // namespace attitude::detail
