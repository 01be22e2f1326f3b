#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "attitude/aspect/mean.hpp"

namespace attitude {

enum class Motion {
  steady,
  slew,   ///< Any other motion: settling, scanning, tumbling, moving a spin axis, or a large jump.
  stuck,  ///< The telemetry repeats itself, so the motion is not known.
  spin,   ///< It turns about an axis that is steady on the sky, apart from any nutation.
};

std::string_view to_string(Motion motion);

/// A step is steady if, over a window around it, the attitude changes by no more than `rate` allows
/// for that time. Jitter therefore averages out. Samples that are flagged as spikes are passed
/// over. A spin axis is steady by the same rate, over a window that grows until noise and nutation
/// average out.
struct SteadyOptions {
  Angle rate = 3.0_arcsec;     ///< In a second.
  double window = 10.0;        ///< Seconds.
  double min_duration = 10.0;  ///< A shorter rest beside a slew is part of the slew.
};

struct Segment {
  Motion motion = Motion::steady;
  TimeSpan span;
  MeanPointing mean;  ///< With the drift and the jitter.
  Angle turn;         ///< From the first attitude to the last, so at most 180 degrees.
  /// Of its fastest step, in a second. A step of under 0.1 s that is also under a quarter of the
  /// mean step counts together with the next, so that noise is not taken for a rate.
  Angle peak_rate;
  /// The length of the path: the angle turned through along the way, which may be many turns.
  /// Jitter adds to it, but the way to a spike and back does not.
  Angle path;
  std::optional<Spin> spin;  ///< Only for Motion::spin.
};

/// Divides the time that has an answer, in order. No segment holds a gap, and extrapolated time
/// belongs to none. Throws UsageError for an option out of range.
std::vector<Segment> find_segments(const Track& track, const SteadyOptions& options = {});
/// The same, cut to some spans.
std::vector<Segment> find_segments(const Track& track, std::span<const TimeSpan> spans,
                                   const SteadyOptions& options = {});

/// As find_spin() in mean.hpp, with other options for what a steady spin axis is.
std::optional<Spin> find_spin(const Track& track, std::span<const TimeSpan> spans,
                              const SteadyOptions& options);

/// The spans of the steady segments alone, which are quicker to find.
std::vector<TimeSpan> steady_spans(const Track& track, const SteadyOptions& options = {});

}  // namespace attitude
