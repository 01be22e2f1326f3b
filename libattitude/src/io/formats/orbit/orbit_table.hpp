#pragma once

#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

/// Reads positions from a FITS or text table, on the table's own clock. The source must have been
/// opened as a table.
OrbitContribution read_orbit_table(const OrbitJob& job);

}  // namespace attitude::detail
