#pragma once

#include <optional>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

/// The positions in the dataset's own inputs, on its track's clock. The inputs are opened again for
/// them. They are those that a mission's profile or the user names, or those of our own products;
/// if the user gives any other setting of role::orbit, obvious columns count too. Empty if no input
/// has any. Throws InputError if such an input was a pipe or has changed, and as load_orbit() does.
std::optional<LoadedOrbit> own_orbit(const Dataset& dataset);

/// What each of those inputs contributes, before they are joined.
std::vector<OrbitContribution> own_orbit_parts(const Dataset& dataset);

}  // namespace attitude::detail
