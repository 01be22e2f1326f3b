// The Earth and the Moon, from ERFA.
#pragma once

#include <Eigen/Core>

#include "attitude/sky/clock.hpp"

namespace attitude::detail {

inline constexpr double light_km_per_second = 299792.458;
inline constexpr double km_per_au = 149597870.7;

/// Whether the time is in the years 1972 to 2100.
bool has_ephemeris(const Clock& clock, double time);

struct EarthState {
  Eigen::Vector3d from_sun;  ///< In au.
  Eigen::Vector3d beta;      ///< The barycentric velocity, over the speed of light.
};

EarthState earth_state(const Clock& clock, double time);
/// From the Earth's centre, in au, where it was when its light left it.
Eigen::Vector3d moon_position(const Clock& clock, double time);

/// The Lorentz transformation of a unit vector, for an observer with velocity `beta`.
Eigen::Vector3d seen_by(const Eigen::Vector3d& direction, const Eigen::Vector3d& beta);

}  // namespace attitude::detail
