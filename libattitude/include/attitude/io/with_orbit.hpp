#pragma once

#include "attitude/io/load.hpp"

namespace attitude {

/// The dataset with an orbit for its tracks: the one that it has, or else the positions in its own
/// inputs, which are read for it now. What that finds is added to its diagnostics. The functions
/// that write or select call this themselves when they need to. Throws UsageError if there are no
/// positions, and otherwise as load_orbit() does.
Dataset with_orbit(Dataset dataset);
/// The same with this orbit. Throws InputError if it has no time in common with the attitude.
Dataset with_orbit(Dataset dataset, const LoadedOrbit& orbit);

}  // namespace attitude
