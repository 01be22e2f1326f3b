// Numbers in words for a person.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "attitude/core/angle.hpp"

namespace attitude::pipeline {

/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);
/// In arcsec, or from a degree up in degrees.
std::string size_text(double arcsec);
/// In seconds, minutes, hours or days.
std::string duration_text(double seconds);
/// Rounding does not turn 359.99999999999 into 360, or -1e-15 into -0.
std::string degrees_text(Angle angle, int decimals);

}  // namespace attitude::pipeline
