// Doubts about a table's times. Each adds its diagnostic to the axis.
#pragma once

#include <span>

#include "io/formats/table/time_axis.hpp"

namespace attitude::detail {

/// Throws InputError if a float32 column is too coarse for these samples, and warns if it nearly
/// is.
void check_resolution(const Table& table, std::span<const double> times, TimeAxis& axis);

/// Whether the plain numbers of a text table, which only a profile says are seconds, look like
/// days: a spreadsheet's date serials, MJDs or JDs.
void check_day_numbers(const Table& table, const SettingValues& settings,
                       std::span<const double> times, TimeAxis& axis);

/// Whether dates near `time` are in doubt.
void check_dates(const Table& table, double time, TimeAxis& axis);

/// Whether the table has astropy's Unix time, and one of the days from the least to the greatest of
/// `times` ends with a leap second.
void check_leap_days(const Table& table, std::span<const double> times, TimeAxis& axis);

/// Whether it matters that a row may stand for the centre of its bin, given the fastest that the
/// attitude moves in a second.
void check_bins(const Table& table, double fastest_arcsec, double tolerance_arcsec, TimeAxis& axis);

}  // namespace attitude::detail
