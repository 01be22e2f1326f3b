#include "attitude/sky/aberration.hpp"

#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// The Earth's velocity is costly, and a straight line over 6 hours follows it to 5e-5 arcsec. The
// knots are multiples of this, so that an answer does not depend on the range.
constexpr double knot_seconds = 21600.0;
constexpr std::int64_t last_ephemeris_day = 88069;  // 2100-01-01

// The Lorentz transformation of a direction, for an observer with velocity `beta`.
Eigen::Vector3d seen_by(const Eigen::Vector3d& direction, const Eigen::Vector3d& beta) {
  const double inverse_gamma = std::sqrt(1.0 - beta.squaredNorm());
  const double along = direction.dot(beta);
  return (inverse_gamma * direction + (1.0 + along / (1.0 + inverse_gamma)) * beta) / (1.0 + along);
}

}  // namespace

AnnualAberration::AnnualAberration(const Clock& clock, double start, double stop)
    : first_knot_(std::floor(start / knot_seconds)) {
  if (!clock.has_utc(start) || !clock.has_utc(stop) || stop < start ||
      clock.to_calendar(stop, TimeScale::tt).mjd > last_ephemeris_day) {
    throw UsageError(fmt::format(
        "aberration needs times in the years 1972 to 2100, but they run from {} to {} {}", start,
        stop, clock.describe()));
  }
  velocities_.resize(static_cast<std::size_t>(std::floor(stop / knot_seconds) - first_knot_) + 2);
  for (std::size_t k = 0; k < velocities_.size(); ++k) {
    const CalendarTime tt =
        clock.to_calendar((first_knot_ + static_cast<double>(k)) * knot_seconds, TimeScale::tt);
    double from_sun[2][3];         // NOLINT(modernize-avoid-c-arrays): ERFA's type.
    double from_barycentre[2][3];  // NOLINT(modernize-avoid-c-arrays)
    eraEpv00(ERFA_DJM0 + static_cast<double>(tt.mjd), tt.seconds / ERFA_DAYSEC, from_sun,
             from_barycentre);
    velocities_[k] = Eigen::Vector3d(from_barycentre[1]) / ERFA_DC;
  }
}

Eigen::Vector3d AnnualAberration::velocity(double time) const {
  const double knot = std::floor(time / knot_seconds);
  if (!(knot >= first_knot_ &&
        knot - first_knot_ + 1.0 < static_cast<double>(velocities_.size()))) {
    return Eigen::Vector3d::Constant(std::nan(""));
  }
  const auto k = static_cast<std::size_t>(knot - first_knot_);
  return velocities_[k] + (time / knot_seconds - knot) * (velocities_[k + 1] - velocities_[k]);
}

Eigen::Vector3d AnnualAberration::apparent(const Eigen::Vector3d& catalogue, double time) const {
  return seen_by(catalogue, velocity(time));
}

Eigen::Vector3d AnnualAberration::catalogue(const Eigen::Vector3d& apparent, double time) const {
  return seen_by(apparent, -velocity(time));
}

}  // namespace attitude
