#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

#include "attitude/sky/clock.hpp"

namespace attitude {

/// The shift of up to 20.5 arcsec that the Earth's motion about the Sun gives to light, over a
/// range of mission time. The spacecraft's own motion about the Earth gives up to 5 arcsec
/// more, and is left out unless with_observer() adds it. Directions are unit vectors in ICRS.
class AnnualAberration {
 public:
  /// Throws UsageError outside the years 1972 to 2100, for which ERFA has the Earth's velocity.
  AnnualAberration(const Clock& clock, double start, double stop);

  /// For an observer with this velocity against the Earth's centre, in km/s at each time.
  AnnualAberration with_observer(std::function<Eigen::Vector3d(double)> velocity) const;

  /// Where a source with this catalogue direction is seen. NaN outside the range of time.
  Eigen::Vector3d apparent(const Eigen::Vector3d& catalogue, double time) const;
  /// The reverse.
  Eigen::Vector3d catalogue(const Eigen::Vector3d& apparent, double time) const;

 private:
  Eigen::Vector3d velocity(double time) const;

  double first_knot_ = 0.0;
  std::vector<Eigen::Vector3d> velocities_;  // Over the speed of light, at each knot.
  std::function<Eigen::Vector3d(double)> observer_;
};

}  // namespace attitude
