// Changes to a track that need no new samples. The rest are in attitude/series/compose.hpp.
#pragma once

#include "attitude/series/track.hpp"

namespace attitude::detail {

/// The same samples, with their times on another clock. Only its attitudes, flags and errors are
/// meant to be used: it has no instrument. The track must have a clock. Throws InputError if the
/// other clock has no time for a sample, or the same time for two.
Track on_clock(const Track& track, const Clock& clock);

}  // namespace attitude::detail
