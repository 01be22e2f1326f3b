#pragma once

#include "attitude/orbit/earth.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

/// Reads finals, finals2000A or EOP C04, as fixed columns or as the IERS's CSV. Throws InputError.
EarthOrientation read_iers(const Source& source);

}  // namespace attitude::detail
