// What a table's times mean. Every table of times is read through this: the attitude, events, GTIs,
// housekeeping, lists of times and observations.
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
  /// What to read: one field, or two for times that stand in two columns or two elements.
  std::vector<Field> fields;

  // A time is (first + second) * scale + offset, or with `second_scale` each part has its own.
  // The result is in seconds, or with `mjd_zero` in days.
  double scale = 1.0;
  std::optional<double> second_scale;
  double offset = 0.0;
  /// If the times are day numbers in a numeric column, the value that it has at MJD 0.
  std::optional<double> mjd_zero;
  double later = 0.0;        ///< Seconds to add to a day number once it is on the clock.
  std::string relativistic;  ///< The scale to convert from, if it is TDB or its like.

  bool leap_rule_assumed = false;  ///< The clock is UTC, and nothing says how it counts.
  /// The seconds from a row's time to the centre of its bin, if the header states a bin and nothing
  /// says which of the two the row stands for.
  double doubtful_shift = 0.0;
  Diagnostics diagnostics;

  double seconds(double first, double second = 0.0) const {
    if (mjd_zero || second_scale || !relativistic.empty()) return unusual_seconds(first, second);
    return (first + second) * scale + offset;
  }
  /// For each row of a block, in which `fields` start at `first_field`.
  void seconds(const Block& block, std::size_t first_field, std::span<double> times) const;

 private:
  double unusual_seconds(double first, double second) const;
};

/// The columns that `name` stands for: one, or two with a comma between. Empty if one is missing.
std::vector<std::size_t> find_time_columns(const Table& table, const std::string& name);
/// Those that the settings name, or else TIME. If a mission's profile names a column that is not
/// there, or nothing names one and there is no TIME, it is the first column of dates.
std::vector<std::size_t> find_time_columns(const Table& table, const SettingValues& settings);

/// The user's settings come first, then the header, then the profile. Throws InputError for times
/// that are not the spacecraft's own, and for a clock that is stated only in part.
TimeAxis read_time_axis(const Table& table, std::span<const std::size_t> columns,
                        const SettingValues& settings, const LeapSeconds& leap_seconds);

/// Follows the setting row_time for a header that says that each row stands for a bin of time.
void allow_for_bins(const Table& table, const SettingValues& settings, TimeAxis& axis);

}  // namespace attitude::detail
