// Brings telemetry to the one clock and the one frame that the rest of the library works in.
#pragma once

#include <optional>
#include <vector>

#include "attitude/series/telemetry.hpp"
#include "attitude/sky/frames.hpp"
#include "series/findings.hpp"

namespace attitude::detail {

/// Converts the times to the clock of the earliest part, and says which parts were converted. If
/// any part has no clock, all stay as they are.
Diagnostics bring_to_one_clock(std::vector<Telemetry>& parts);

/// Turns an attitude in a frame of date into ICRS. Any other frame stays, unless `wanted` is set.
/// A change from or to a moving frame is left until after interpolation, in orbit_settling.hpp.
/// Throws ConventionError if the attitude cannot be turned into that.
void bring_to_frame(Telemetry& part, const std::optional<Frame>& wanted);

}  // namespace attitude::detail
