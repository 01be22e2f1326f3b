#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "attitude/aspect/mean.hpp"

namespace attitude {

enum class Motion {
  steady,
  slew,   ///< Any other motion: settling, scanning, spinning, or a large jump.
  stuck,  ///< The telemetry repeats itself, so the motion is not known.
};

std::string_view to_string(Motion motion);

/// A step is steady if, over a window around it, the attitude changes by no more than `rate` allows
/// for that time. Jitter so averages out, and spikes are passed over.
struct SteadyOptions {
  Angle rate = 3.0_arcsec;     ///< In a second.
  double window = 10.0;        ///< Seconds.
  double min_duration = 10.0;  ///< A shorter rest beside a slew is part of the slew.
};

struct Segment {
  Motion motion = Motion::steady;
  TimeSpan span;
  MeanPointing mean;  ///< With the drift and the jitter.
  Angle turn;         ///< From the first attitude to the last.
  Angle peak_rate;    ///< Of its fastest step, in a second.
};

/// Divides the time that has an answer, in order. No segment holds a gap, and extrapolated time
/// belongs to none. Throws UsageError for an option out of range.
std::vector<Segment> find_segments(const Track& track, const SteadyOptions& options = {});
/// The same, cut to some spans.
std::vector<Segment> find_segments(const Track& track, std::span<const TimeSpan> spans,
                                   const SteadyOptions& options = {});

/// The spans of the steady segments alone, which are quicker to find.
std::vector<TimeSpan> steady_spans(const Track& track, const SteadyOptions& options = {});

}  // namespace attitude
