#include "attitude/sky/clock_converter.hpp"

#include <cmath>

namespace attitude {
namespace {

bool uses_drift(const Clock& clock) { return clock.apply_drift && clock.utc_correction; }

bool counts_days(const Clock& clock) {
  return uses_drift(clock) || (clock.scale == TimeScale::utc && clock.skips_leap_seconds);
}

}  // namespace

ClockConverter::ClockConverter(const Clock& from, const Clock& to) : from_(from), to_(to) {
  const bool one_oscillator = from.utc_correction && to.utc_correction;
  if (from.same_as(to) && (one_oscillator || (!uses_drift(from) && !uses_drift(to)))) {
    offset_ = 0.0;
  } else if (counts_days(from) == counts_days(to)) {
    const TimeScale common = counts_days(from) ? TimeScale::utc : TimeScale::tai;
    offset_ = to.from_calendar(from.to_calendar(0.0, common), common);
  }
}

double ClockConverter::through_dates(double time) const {
  if (!from_.has_utc(time)) return std::nan("");
  const CalendarTime utc = from_.to_calendar(time, TimeScale::utc);
  return utc.seconds >= 86400.0 ? std::nan("") : to_.from_calendar(utc, TimeScale::utc);
}

}  // namespace attitude
