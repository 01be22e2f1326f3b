#pragma once

#include <Eigen/Core>
#include <vector>

#include "attitude/sky/clock.hpp"

namespace attitude {

/// The shift of up to 20.5 arcsec that the Earth's motion about the Sun gives to light, over a
/// range of mission time. The spacecraft's own motion about the Earth, up to 5 arcsec more, is not
/// known here. Directions are unit vectors in ICRS.
class AnnualAberration {
 public:
  /// Throws UsageError outside the years 1972 to 2100, for which ERFA has the Earth's velocity.
  AnnualAberration(const Clock& clock, double start, double stop);

  /// Where a source with this catalogue direction is seen. NaN outside the range of time.
  Eigen::Vector3d apparent(const Eigen::Vector3d& catalogue, double time) const;
  /// The reverse.
  Eigen::Vector3d catalogue(const Eigen::Vector3d& apparent, double time) const;

 private:
  Eigen::Vector3d velocity(double time) const;

  double first_knot_ = 0.0;
  std::vector<Eigen::Vector3d> velocities_;  // Over the speed of light, at each knot.
};

}  // namespace attitude
