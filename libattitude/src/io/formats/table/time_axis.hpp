// What a table's times mean, from the keywords of the FITS standard and of OGIP.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/io/profile.hpp"
#include "attitude/sky/clock.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

struct TimeAxis {
  std::optional<Clock> clock;
  double seconds_per_unit = 1.0;
  double offset = 0.0;  ///< TIMEZERO, in seconds.
  /// For times that are dates or day numbers in text: what to put in Field::parse.
  std::function<double(std::string_view)> parse;
  /// For day numbers that are stored as numbers: the number of the day MJD 0.
  std::optional<double> mjd_zero;
  bool leap_rule_assumed = false;
  std::vector<std::string> warnings;

  /// `fraction` is the second value of a column that splits each time in two.
  double seconds(double stored, double fraction = 0.0) const {
    return mjd_zero ? seconds_of_day_number(stored, fraction)
                    : (stored + fraction) * seconds_per_unit + offset;
  }

 private:
  double seconds_of_day_number(double stored, double fraction) const;
};

/// The clock of all input whose times are dates: seconds since the start of 2000 on their own
/// scale.
Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds);

/// `overrides` come first, then the header, then `profile`. Throws InputError for times that are
/// not the spacecraft's own, and for a clock that is stated only in part.
TimeAxis read_time_axis(const Table& table, std::size_t column, const Profile& profile,
                        const Settings& overrides, const LeapSeconds& leap_seconds);

/// Throws InputError if a float32 column is too coarse for these times, and warns if it nearly is.
void check_resolution(const Table& table, const Column& column, std::span<const double> times,
                      TimeAxis& axis);

/// Why dates near `time` are in doubt, or nothing.
std::string calendar_warning(const Table& table, const TimeAxis& axis, double time);

}  // namespace attitude::detail
