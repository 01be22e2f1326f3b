// CCSDS 502.0-B orbit ephemeris messages, versions 1 to 3.
#pragma once

#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

/// Any XML counts, and reading it says what else it is.
bool is_oem(const Source& source);
/// Each segment of the message becomes a source of rows, with its usable span.
OrbitContribution read_oem(const OrbitJob& job);

}  // namespace attitude::detail
