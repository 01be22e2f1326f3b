// Dates as people and spreadsheets write them, such as 6/21/2021 10:34 PM or 21-Jun-2021 22:34.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace attitude::detail {

/// What some dates show of the order of day and month.
struct DateOrder {
  bool day_first = false;    ///< One of them starts with a number over 12.
  bool month_first = false;  ///< One of them has such a number second.

  /// Takes note of a cell, if it is such a date.
  void observe(std::string_view cell);
};

/// Whether it starts as an ISO date does: a year and then a dash, slash or colon.
bool starts_with_year(std::string_view field);

/// Whether it starts with a date in any of the forms that are read, or are refused by name.
bool looks_like_date(std::string_view field);

/// The date in ISO's order, with a space before a time of day of 24 hours. Other text comes back as
/// it is. `order` is called only for a date that can be read in two ways. Throws UsageError if that
/// does not decide, and for a year of two digits.
std::string iso_date(std::string_view cell, const std::function<DateOrder()>& order);

/// Whether the whole field is one date, or a day number after the letters MJD, with any time scale.
bool is_whole_date(std::string_view field);

/// Whether it is UTC, TAI, TT, GPS or another scale's name, in any letter case.
bool is_name_of_time_scale(std::string_view word);

}  // namespace attitude::detail
