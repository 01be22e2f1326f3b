// Files of two-line element sets, each with or without a line of its satellite's name before it.
#pragma once

#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

bool is_tle(const Source& source);
/// The sets of the one satellite that the file holds, or that object_id chooses. Those of the
/// others are not checked.
OrbitContribution read_tle(const OrbitJob& job);

}  // namespace attitude::detail
