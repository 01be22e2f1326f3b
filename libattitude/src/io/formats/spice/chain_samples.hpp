#pragma once

#include <span>

#include "attitude/series/telemetry.hpp"
#include "io/formats/spice/chain.hpp"

namespace attitude::detail {

/// Samples that slerp follows to the tolerance, with the times and the rates that the pieces have.
/// Where one piece takes over from another with a step of over `least_jump_arcsec`, the sample is
/// flagged, and entered in `jumps`.
Telemetry sample_chain(std::span<const ChainPiece> pieces, double tolerance_arcsec,
                       double least_jump_arcsec, Finding& jumps);

}  // namespace attitude::detail
