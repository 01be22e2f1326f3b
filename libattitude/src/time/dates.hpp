// Dates in files, as seconds.
#pragma once

#include <string_view>

#include "attitude/sky/clock.hpp"

namespace attitude::detail {

/// The clock of every input whose times are dates: seconds since the start of 2000 on their scale.
Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds);

/// Whether the two are one free-running counter, of which at least one states the drift. They are
/// if they have the same epoch and neither says that its times have been corrected. The drift
/// belongs to both then, so it must not be applied between them.
bool is_one_counter(Clock a, Clock b);

/// Whether the name, in capitals, is TDB, TCB or TCG. Times on those scales are converted to TT.
bool is_relativistic_scale(std::string_view name);
/// The seconds by which that scale is ahead of TT at a date, at the Earth's centre. It is 0 for any
/// other name.
double ahead_of_tt(std::string_view scale, const CalendarTime& date);
/// Seconds from the clock's epoch on such a scale, as seconds from the same date on TT. It is
/// quick for times that come in order.
double seconds_on_tt(double time, std::string_view scale, const Clock& clock);

}  // namespace attitude::detail
