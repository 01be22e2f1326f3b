#pragma once

#include <string_view>

#include "attitude/geometry/displacement.hpp"

namespace attitude {

/// Reads movements such as "forward 10, turn right 20 degrees, pitch 30 degrees", and gives
/// start_from_end. Each is made in the frame that the last one left, whose forward is -X, right +Y
/// and up +Z. In any letter case, and separated by commas or semicolons, they are:
///
///     forward|back|backward|left|right|up|down DISTANCE
///     turn left|right ANGLE UNIT
///     pitch [up|down] ANGLE UNIT          up, if not said
///     roll [left|right] ANGLE UNIT        right, if not said
///
/// UNIT is degrees, degree, deg, radians, radian, rad, arcmin or arcsec. A mistake is a UsageError
/// that gives its column.
Displacement parse_movements(std::string_view text);

}  // namespace attitude
