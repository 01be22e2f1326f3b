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
/// Where they overlap, the later part is used. Throws InputError if they are of several spacecraft.
LoadedOrbit join_orbit_parts(std::vector<OrbitContribution> parts, const OrbitOptions& options);

}  // namespace attitude::detail
