// Numbers in words for a person.
#pragma once

#include <string>

#include "attitude/core/angle.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {

using detail::counted;
using detail::size_text;

/// In seconds, minutes, hours or days.
std::string duration_text(double seconds);
/// Rounding does not turn 359.99999999999 into 360, or -1e-15 into -0.
std::string degrees_text(Angle angle, int decimals);

}  // namespace attitude::pipeline
