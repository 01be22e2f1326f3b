// What a table's times mean, from the keywords of the FITS standard and of OGIP.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/io/profile.hpp"
#include "attitude/sky/clock.hpp"
#include "io/table.hpp"

namespace attitude::detail {

struct TimeAxis {
  std::optional<Clock> clock;
  double seconds_per_unit = 1.0;
  double offset = 0.0;  ///< TIMEZERO, in seconds.
  bool leap_rule_assumed = false;
  std::vector<std::string> warnings;

  double seconds(double stored) const { return stored * seconds_per_unit + offset; }
};

/// `overrides` come first, then the header, then `profile`. Throws InputError for times that are
/// not the spacecraft's own, and for a clock that is stated only in part.
TimeAxis read_time_axis(const Table& table, const Column& column, const Profile& profile,
                        const Settings& overrides);

/// Throws InputError if a float32 column is too coarse for these times, and warns if it nearly is.
void check_resolution(const Table& table, const Column& column, std::span<const double> times,
                      TimeAxis& axis);

/// Why dates near `time` are in doubt, or nothing.
std::string calendar_warning(const Table& table, const TimeAxis& axis, double time);

}  // namespace attitude::detail
