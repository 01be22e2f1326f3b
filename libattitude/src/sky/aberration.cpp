#include "attitude/sky/aberration.hpp"

#include <fmt/format.h>

#include <cmath>

#include "attitude/core/error.hpp"
#include "sky/ephemeris.hpp"

namespace attitude {
namespace {

// The Earth's velocity is costly, and a straight line over 6 hours follows it to 5e-5 arcsec. The
// knots are multiples of this, so that an answer does not depend on the range.
constexpr double knot_seconds = 21600.0;

}  // namespace

AnnualAberration::AnnualAberration(const Clock& clock, double start, double stop)
    : first_knot_(std::floor(start / knot_seconds)) {
  if (!detail::has_ephemeris(clock, start) || !detail::has_ephemeris(clock, stop) || stop < start) {
    throw UsageError(fmt::format(
        "aberration needs times in the years 1972 to 2100, but they run from {} to {} {}", start,
        stop, clock.describe()));
  }
  velocities_.resize(static_cast<std::size_t>(std::floor(stop / knot_seconds) - first_knot_) + 2);
  for (std::size_t k = 0; k < velocities_.size(); ++k) {
    velocities_[k] =
        detail::earth_state(clock, (first_knot_ + static_cast<double>(k)) * knot_seconds).beta;
  }
}

AnnualAberration AnnualAberration::with_observer(
    std::function<Eigen::Vector3d(double)> velocity) const {
  AnnualAberration other = *this;
  other.observer_ = std::move(velocity);
  return other;
}

Eigen::Vector3d AnnualAberration::velocity(double time) const {
  const double knot = std::floor(time / knot_seconds);
  if (!(knot >= first_knot_ &&
        knot - first_knot_ + 1.0 < static_cast<double>(velocities_.size()))) {
    return Eigen::Vector3d::Constant(std::nan(""));
  }
  const auto k = static_cast<std::size_t>(knot - first_knot_);
  Eigen::Vector3d beta =
      velocities_[k] + (time / knot_seconds - knot) * (velocities_[k + 1] - velocities_[k]);
  if (observer_) beta += observer_(time) / detail::light_km_per_second;
  return beta;
}

Eigen::Vector3d AnnualAberration::apparent(const Eigen::Vector3d& catalogue, double time) const {
  return detail::seen_by(catalogue, velocity(time));
}

Eigen::Vector3d AnnualAberration::catalogue(const Eigen::Vector3d& apparent, double time) const {
  return detail::seen_by(apparent, -velocity(time));
}

}  // namespace attitude
