#include "sky/ephemeris.hpp"

#include <erfa.h>
#include <erfam.h>

#include <cmath>
#include <utility>

namespace attitude::detail {
namespace {

using PositionAndVelocity = double[2][3];  // NOLINT(modernize-avoid-c-arrays): ERFA's type.

std::pair<double, double> julian_tt(const Clock& clock, double time) {
  const CalendarTime tt = clock.to_calendar(time, TimeScale::tt);
  return {ERFA_DJM0 + static_cast<double>(tt.mjd), tt.seconds / ERFA_DAYSEC};
}

}  // namespace

bool has_ephemeris(const Clock& clock, double time) {
  constexpr std::int64_t last_day = 88069;  // 2100-01-01
  return clock.has_utc(time) && clock.to_calendar(time, TimeScale::tt).mjd <= last_day;
}

EarthState earth_state(const Clock& clock, double time) {
  const auto [day, fraction] = julian_tt(clock, time);
  PositionAndVelocity from_sun;
  PositionAndVelocity from_barycentre;
  eraEpv00(day, fraction, from_sun, from_barycentre);
  return {Eigen::Vector3d(from_sun[0]), Eigen::Vector3d(from_barycentre[1]) / ERFA_DC};
}

Eigen::Vector3d moon_position(const Clock& clock, double time) {
  const auto [day, fraction] = julian_tt(clock, time);
  PositionAndVelocity moon;
  eraMoon98(day, fraction, moon);
  const Eigen::Vector3d position(moon[0]);
  return position - Eigen::Vector3d(moon[1]) * (position.norm() / ERFA_DC);
}

Eigen::Vector3d seen_by(const Eigen::Vector3d& direction, const Eigen::Vector3d& beta) {
  const double inverse_gamma = std::sqrt(1.0 - beta.squaredNorm());
  const double along = direction.dot(beta);
  return (inverse_gamma * direction + (1.0 + along / (1.0 + inverse_gamma)) * beta) / (1.0 + along);
}

}  // namespace attitude::detail
