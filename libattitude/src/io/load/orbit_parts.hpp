// From what each file contributes to one Orbit.
#pragma once

#include <vector>

#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

/// The job for one file, with the settings of its Input above those of the options.
OrbitJob orbit_job(const Source& source, const OrbitOptions& options);
/// Completes a reader's account of the file, checks whose orbit it is, and reports each setting of
/// the user's that was not applied.
void finish_orbit_part(const OrbitJob& job, OrbitContribution& found);
/// In the order of their priorities, and then of their paths.
std::vector<OrbitContribution> read_orbit_parts(std::vector<Input> inputs,
                                                const OrbitOptions& options);
/// Where they overlap, the later part is used. Throws InputError if they are of several spacecraft.
LoadedOrbit join_orbit_parts(std::vector<OrbitContribution> parts, const OrbitOptions& options);
/// The same with further elements, and with the Earth's orientation at hand. There may be no parts.
LoadedOrbit join_orbit_parts(std::vector<OrbitContribution> parts, std::vector<ElementSet> elements,
                             EarthOrientation earth);

}  // namespace attitude::detail
