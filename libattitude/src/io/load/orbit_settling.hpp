// The last step of loading: the orbit, and the frames that move.
#pragma once

#include <optional>
#include <string>

#include "attitude/io/with_orbit.hpp"

namespace attitude::detail {

/// Moves each setting "orbit.KEY" to the orbit's inputs or, if there are none, to the key that says
/// the same of the inputs' own positions. Throws UsageError.
void take_orbit_settings(LoadOptions& options);

/// Gives the tracks the orbit that the options ask for, and turns them from or to a moving frame.
/// The options have been resolved.
Dataset with_orbit_and_frame(Dataset dataset, const LoadOptions& options);

/// Whether that would change the frame, which needs a track that holds all its samples.
bool turns_moving_frame(const Dataset& dataset, const LoadOptions& options);

/// As with_orbit(), but an orbit of another time is only warned of. With `window`, the warnings
/// concern that time alone.
void attach_orbit(Dataset& dataset, const LoadedOrbit& orbit,
                  const std::optional<TimeSpan>& window = {});

/// Says how far off the Earth-fixed frame can be, unless `earth` covers the track's times.
std::optional<Diagnostic> earth_orientation_doubt(const EarthOrientation& earth,
                                                  const Track& track);

}  // namespace attitude::detail
