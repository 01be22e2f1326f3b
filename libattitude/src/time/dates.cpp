#include "time/dates.hpp"

#include <erfa.h>
#include <erfam.h>

#include <array>
#include <cmath>
#include <string>
#include <utility>

namespace attitude::detail {

Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds) {
  constexpr std::int64_t mjd_of_2000 = 51544;
  return {.epoch = {mjd_of_2000}, .scale = scale, .leap_seconds = leap_seconds};
}

bool is_one_counter(Clock a, Clock b) {
  a.apply_drift = b.apply_drift = false;
  return (a.utc_correction || b.utc_correction) && !a.is_corrected && !b.is_corrected &&
         a.same_as(b);
}

bool is_relativistic_scale(std::string_view name) {
  return name == "TDB" || name == "TCB" || name == "TCG";
}

// TCG and TCB run at fixed rates against TT and TDB from 1977, by IAU 2000 Resolution B1.9 and IAU
// 2006 Resolution B3. ERFA gives the periodic part from the series of Fairhead and Bretagnon
// (1990).
double ahead_of_tt(std::string_view scale, const CalendarTime& date) {
  if (!is_relativistic_scale(scale)) return 0.0;
  const double part = date.seconds / ERFA_DAYSEC;
  const double since_1977 =
      (static_cast<double>(date.mjd) - ERFA_DJM77 + part) * ERFA_DAYSEC - ERFA_TTMTAI;
  if (scale == "TCG") return ERFA_ELG * since_1977;
  const double periodic =
      eraDtdb(ERFA_DJM0 + static_cast<double>(date.mjd), part, 0.0, 0.0, 0.0, 0.0);
  return periodic + (scale == "TCB" ? ERFA_ELB * since_1977 - ERFA_TDB0 : 0.0);
}

// The series costs microseconds, so it is summed once an hour and interpolated, which follows it to
// a nanosecond. Each thread remembers the hour that it used last.
double seconds_on_tt(double time, std::string_view scale, const Clock& clock) {
  if (!(std::abs(time) < 1e12)) return time;
  const double hours = (time + clock.epoch.seconds) / 3600.0;
  const std::int64_t hour = static_cast<std::int64_t>(std::floor(hours)) + 24 * clock.epoch.mjd;
  thread_local std::pair<std::string, std::int64_t> known;
  thread_local std::array<double, 2> ahead{};
  if (known.second != hour || known.first != scale) {
    known = {std::string(scale), hour};
    for (const int k : {0, 1})
      ahead.at(k) =
          ahead_of_tt(scale, {(hour + k) / 24, 3600.0 * static_cast<double>((hour + k) % 24)});
  }
  return time - std::lerp(ahead[0], ahead[1], hours - std::floor(hours));
}

}  // namespace attitude::detail
