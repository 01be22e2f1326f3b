#include "time/dates.hpp"

#include <erfa.h>
#include <erfam.h>

namespace attitude::detail {

Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds) {
  constexpr std::int64_t mjd_of_2000 = 51544;
  return {.epoch = {mjd_of_2000}, .scale = scale, .leap_seconds = leap_seconds};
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

}  // namespace attitude::detail
