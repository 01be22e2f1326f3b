// Brings telemetry to the one clock and the one frame that the rest of the library works in.
#pragma once

#include <vector>

#include "attitude/series/telemetry.hpp"
#include "series/findings.hpp"

namespace attitude::detail {

/// Converts the times to the clock of the earliest part, and says which parts were converted. If
/// any part has no clock, all stay as they are.
Diagnostics bring_to_one_clock(std::vector<Telemetry>& parts);

/// Turns an attitude in a frame of date into ICRS. Any other frame stays.
void bring_to_icrs(Telemetry& part);

}  // namespace attitude::detail
