// Dates in files, as seconds.
#pragma once

#include <string_view>

#include "attitude/sky/clock.hpp"

namespace attitude::detail {

/// The clock of every input whose times are dates: seconds since the start of 2000 on their scale.
Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds);

/// Whether the name, in capitals, is TDB, TCB or TCG. Times on those scales are converted to TT.
bool is_relativistic_scale(std::string_view name);
/// The seconds by which that scale is ahead of TT at a date, at the Earth's centre. It is 0 for any
/// other name.
double ahead_of_tt(std::string_view scale, const CalendarTime& date);

}  // namespace attitude::detail
