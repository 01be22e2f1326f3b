// The Earth as a sphere, seen from a position in km. Directions are unit vectors, and angles are in
// degrees. NaN gives NaN.
#pragma once

#include <Eigen/Core>

namespace attitude::detail {

double zenith_angle(const Eigen::Vector3d& position, const Eigen::Vector3d& direction);
/// How far the direction is above the limb; negative if the Earth is in the way.
double limb_elevation(const Eigen::Vector3d& position, const Eigen::Vector3d& direction);

/// HEASoft's value for a time at which none of the visible surface is sunlit.
inline constexpr double no_bright_earth = 200.0;
/// The least angle from the direction to the visible sunlit surface, which is 0 on that surface.
double bright_earth_angle(const Eigen::Vector3d& position, const Eigen::Vector3d& direction,
                          const Eigen::Vector3d& sun);

}  // namespace attitude::detail
