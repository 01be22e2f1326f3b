#include "attitude/sky/clock_converter.hpp"

#include <cmath>

namespace attitude {
namespace {

bool uses_drift(const Clock& clock) { return clock.apply_drift && clock.utc_correction; }

// Whether the clock gives every UTC day 86,400 s, and so leaves leap seconds out.
bool counts_days(const Clock& clock) {
  return uses_drift(clock) || (clock.scale == TimeScale::utc && clock.skips_leap_seconds);
}

}  // namespace

// Two clocks differ by a constant if both count leap seconds, or neither does, and neither is ET.
// Otherwise there is no offset, and each time is converted through its date.
ClockConverter::ClockConverter(const Clock& from, const Clock& to) : from_(from), to_(to) {
  // Two files from one drifting counter have the same numbers, whatever correction each states.
  if (from.same_as(to)) {
    offset_ = 0.0;
  } else if (counts_days(from) == counts_days(to) && !from.is_spice_et && !to.is_spice_et) {
    const TimeScale common = counts_days(from) ? TimeScale::utc : TimeScale::tai;
    offset_ = to.from_calendar(from.to_calendar(0.0, common), common);
  }
}

// NaN for a time without a date, and inside a leap second, which one of the clocks cannot express.
double ClockConverter::through_dates(double time) const {
  if (!counts_days(from_) && !counts_days(to_)) {
    constexpr double beyond_any_clock = 1e12;
    if (!(std::abs(time) < beyond_any_clock)) return std::nan("");
    return to_.from_calendar(from_.to_calendar(time, TimeScale::tai), TimeScale::tai);
  }
  if (!from_.has_utc(time)) return std::nan("");
  const CalendarTime utc = from_.to_calendar(time, TimeScale::utc);
  return utc.seconds >= 86400.0 ? std::nan("") : to_.from_calendar(utc, TimeScale::utc);
}

}  // namespace attitude
