// Directions as vectors. They may have any length; one that is zero or not finite is a UsageError.
#pragma once

#include "attitude/core/rotation.hpp"

namespace attitude {

/// In [0, 180] degrees. A tiny angle keeps all its digits.
Angle angle_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b);

/// The smallest rotation that turns `from` into `to`. For exactly opposite directions it is the
/// half turn about the x axis of basis_from_direction(from).
Rotation shortest_rotation(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

/// The unit vector a fraction `t` of the way along the path of shortest_rotation.
Eigen::Vector3d great_circle_point(const Eigen::Vector3d& from, const Eigen::Vector3d& to,
                                   double t);

/// A right-handed frame whose z axis is `direction`. Its x axis lies in the plane of `direction`
/// and the coordinate axis that is furthest from it, the earliest if several are.
Rotation basis_from_direction(const Eigen::Vector3d& direction);

/// The frame whose z axis is `z`, and whose y axis is as near to `y_hint` as it can be. Throws
/// UsageError if the two are within 1e-14 rad of one line.
Rotation basis_from_directions(const Eigen::Vector3d& z, const Eigen::Vector3d& y_hint);

}  // namespace attitude
