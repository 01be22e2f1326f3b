// The changes to a track that are not in attitude/series/compose.hpp.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "attitude/series/track.hpp"
#include "series/sampling.hpp"

namespace attitude::detail {

/// The same samples, with their times on another clock. Only its attitudes, flags and errors are
/// meant to be used: it has no instrument. The track must have a clock. Throws InputError if the
/// other clock has no time for a sample, or the same time for two.
Track on_clock(const Track& track, const Clock& clock);

/// A change of frame that depends on the time.
struct FrameTurn {
  std::string frame;            ///< The new one.
  std::vector<TimeSpan> spans;  ///< When it is known. They must meet the track's.
  AttitudeAt new_from_old;
  double most_radians_per_second = 0.0;
  std::vector<double> corners;              ///< The times, in order, at which it is not smooth.
  std::function<Flags(double time)> flags;  ///< If it is set, the result has these too.
};

/// The track is interpolated in its own frame and then turned, and that is sampled to `tolerance`.
/// The result keeps the track's cleaning report.
Track in_moving_frame(const Track& track, const FrameTurn& turn, Angle tolerance);

}  // namespace attitude::detail
