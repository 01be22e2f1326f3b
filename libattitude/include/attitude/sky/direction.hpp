#pragma once

#include <Eigen/Core>

#include "attitude/core/angle.hpp"

namespace attitude {

/// A direction on the sky.
struct Direction {
  Angle ra;
  Angle dec;

  /// RA comes out in [0, 360). Throws UsageError if the vector is zero or not finite.
  static Direction from_vector(const Eigen::Vector3d& vector);
  /// Of unit length.
  Eigen::Vector3d as_vector() const;
};

/// The angle between two directions, in [0, 180] degrees.
Angle separation(const Direction& a, const Direction& b);

}  // namespace attitude
