// What a header says about a column of times, by the FITS Standard 4.0 (section 9) and OGIP memo
// 93-003. Both are cited from memory. docs/conventions.md lists every keyword.
#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>

#include "attitude/core/error.hpp"
#include "io/settings/parsers.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Parses a keyword's value, and blames the file rather than the caller if it is wrong.
template <class Parse>
auto from_header(const Table& table, std::string_view key, const std::string& text, Parse parse,
                 std::string_view cure) {
  try {
    return parse(text);
  } catch (const UsageError& error) {
    throw InputError(
        fmt::format("{}: {}: {}.\nState it with {}.", table.place, key, error.what(), cure));
  }
}

std::optional<CalendarTime> epoch_in_header(const Table& table);

/// A column of times, with the keywords by which the standard lets it differ from its header.
struct TimeColumn {
  const Table& table;
  std::size_t index;

  const Column& column() const { return table.columns[index]; }
  /// The column's own form of a keyword, such as TCUNI3.
  std::string key(std::string_view root) const { return fmt::format("{}{}", root, index + 1); }
  std::string unit() const { return table.keyword(key("TCUNI")).value_or(column().unit); }

  /// Throws InputError for TDB and its like, unless the header says where the times were taken.
  std::optional<NamedScale> scale() const;
  /// Throws InputError for times that have been moved to the barycentre or the Sun, and reports
  /// those that have been moved anywhere else.
  void check_position(Diagnostics& diagnostics) const;
  /// TIMEZERO or its like, in the unit of TIMEUNIT.
  double offset(Diagnostics& diagnostics) const;
};

}  // namespace attitude::detail
