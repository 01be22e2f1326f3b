// Angles from the boresight, in degrees, for each time. They are NaN where there is no attitude.
// Each function throws ConventionError unless the Track has pointings.
#pragma once

#include <span>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// To a target in ICRS.
std::vector<double> off_axis_angles(const Track& track, std::span<const double> times,
                                    const Direction& target);

/// To where apparent_directions() has the body, as seen from the Earth's centre, or with
/// TrackOptions::sees_from_spacecraft from the orbit. These throw UsageError if the clock has no
/// epoch.
std::vector<double> sun_angles(const Track& track, std::span<const double> times);
std::vector<double> moon_angles(const Track& track, std::span<const double> times);

}  // namespace attitude
