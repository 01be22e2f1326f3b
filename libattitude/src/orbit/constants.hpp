// From WGS84 (from memory).
#pragma once

#include "attitude/orbit/earth.hpp"

namespace attitude::detail {

inline constexpr double polar_radius_km = earth_radius_km * (1.0 - 1.0 / 298.257223563);
/// The constant of gravitation times the Earth's mass, in km^3/s^2.
inline constexpr double earth_gm = 398600.4418;
/// Of the Earth rotation angle, in rad/s: IERS Conventions (2010), equation 5.15.
inline constexpr double earth_turn_rate = 7.292115146706979e-5;

}  // namespace attitude::detail
