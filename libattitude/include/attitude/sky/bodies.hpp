#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "attitude/sky/clock.hpp"

namespace attitude {

enum class SolarSystemBody { sun, moon };

/// Where the body is seen from the Earth's centre at each time: a unit vector on the axes of ICRS,
/// with light time and aberration. The Sun is good to 0.1 arcsec and the Moon to 20. From a low
/// orbit, parallax moves the Sun by up to 10 arcsec and the Moon by up to 1.2 degrees.
/// NaN outside the years 1972 to 2100.
std::vector<Eigen::Vector3d> apparent_directions(SolarSystemBody body, const Clock& clock,
                                                 std::span<const double> times);
/// The same for an observer who has these positions from the Earth's centre, in km, one for each
/// time. Velocities in km/s, if they are given, add their aberration.
std::vector<Eigen::Vector3d> apparent_directions(SolarSystemBody body, const Clock& clock,
                                                 std::span<const double> times,
                                                 std::span<const Eigen::Vector3d> positions,
                                                 std::span<const Eigen::Vector3d> velocities = {});

}  // namespace attitude
