// What a table's times mean, from the keywords of the FITS standard and of OGIP.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/sky/clock.hpp"
#include "io/settings/schema.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

struct TimeAxis {
  std::optional<Clock> clock;
  double seconds_per_unit = 1.0;
  double offset = 0.0;  ///< TIMEZERO, in seconds.
  /// If the times are dates or day numbers in text, the function that reads one, for Field::parse.
  std::function<double(std::string_view)> parse;
  /// If the times are day numbers in a numeric column, the value that it has at MJD 0.
  std::optional<double> mjd_zero;
  bool leap_rule_assumed = false;  ///< The clock is UTC, and nothing says how it counts.
  Diagnostics diagnostics;

  /// `fraction` is the second value of a column that splits each time in two.
  double seconds(double stored, double fraction = 0.0) const {
    return mjd_zero ? seconds_of_day_number(stored, fraction)
                    : (stored + fraction) * seconds_per_unit + offset;
  }

 private:
  double seconds_of_day_number(double stored, double fraction) const;
};

/// The column that the settings name, or else TIME. If a mission's profile names a column that is
/// not there, or nothing names one and there is no TIME, it is the first column of dates.
std::optional<std::size_t> find_time_column(const Table& table, const SettingValues& settings);

/// The user's settings come first, then the header, then the profile. Throws InputError for times
/// that are not the spacecraft's own, and for a clock that is stated only in part.
TimeAxis read_time_axis(const Table& table, std::size_t column, const SettingValues& settings,
                        const LeapSeconds& leap_seconds);

/// Throws InputError if a float32 column is too coarse for these times, and warns if it nearly is.
void check_resolution(const Table& table, const Column& column, std::span<const double> times,
                      TimeAxis& axis);

/// Adds a diagnostic to the axis if dates near `time` are in doubt.
void check_dates(const Table& table, double time, TimeAxis& axis);

}  // namespace attitude::detail
