#pragma once

#include <Eigen/Core>
#include <string_view>

#include "attitude/core/angle.hpp"

namespace attitude {

/// A direction on the sky.
struct Direction {
  Angle ra;
  Angle dec;

  /// RA comes out in [0, 360). Throws UsageError if the vector is zero or not finite.
  static Direction from_vector(const Eigen::Vector3d& vector);
  /// From RA and Dec with a comma or a space between them: "83.633,22.014" in degrees, or
  /// "05:34:31.9 +22:00:52", "05 34 31.9, +22 00 52" or "5h34m31.9s +22d00m52s". An RA in several
  /// fields is in hours, unless its first is marked as degrees. Throws UsageError.
  static Direction parse(std::string_view text);
  /// Of unit length.
  Eigen::Vector3d as_vector() const;
};

/// The angle between two directions, in [0, 180] degrees. A tiny angle keeps all its digits, across
/// RA 0 and at the poles too. NaN gives NaN.
Angle separation(const Direction& a, const Direction& b);

/// The way from `from` to `to`, from north through east, in [0, 360) degrees; 0 if they are the
/// same. At a pole, north is its limit along the meridian of `from.ra`. NaN gives NaN.
Angle position_angle(const Direction& from, const Direction& to);

}  // namespace attitude
