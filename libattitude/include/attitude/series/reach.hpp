// How far an answer depends on its neighbours, so that a long series can be processed in pieces.
#pragma once

#include <cstddef>

#include "attitude/series/track.hpp"

namespace attitude {

/// The rows [begin, end) of a Telemetry.
struct RowRange {
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// The reach of cleaning and interpolation under some options. A later version may reach further.
///
/// A track made from the samples within reach of a span gives the same answers in that span, bit
/// for bit, as one made from all the samples. There are two exceptions:
/// - A quaternion may have the other sign, because signs follow from the start of a span.
/// - flag::ambiguous_turn rests on the nearest step that was trusted, which may be 1,000 steps
/// away.
///   It can differ, with the curve beside it, where doubtful steps go on for longer than the reach.
///
/// LoadOptions::window and process() pad by enough to have no second exception.
class Reach {
 public:
  explicit Reach(const CleaningOptions& cleaning = {}, const TrackOptions& track = {});

  /// How many usable samples on each side of a time can change its answer or its flags.
  std::size_t samples() const;

  /// How many seconds away a sample can be that interpolation uses, if no step of the telemetry is
  /// longer than `longest_step` without being a gap. The detectors of faults look further.
  double interpolation_seconds(double longest_step) const;

  /// The rows in `span`, and on each side as many more as hold samples() usable ones: rows that
  /// cleaning drops do not count, and repeated values need six changes. The times must be in order,
  /// which rules out NaN, and may repeat. Keep the telemetry's `breaks` and `unbroken` with the
  /// rows.
  ///
  /// Throws UsageError if the span ends before it starts, or the columns differ in length.
  RowRange padded_window(const Telemetry& rows, const TimeSpan& span) const;

 private:
  CleaningOptions cleaning_;
  double max_gap_;
  double extrapolate_;
};

}  // namespace attitude
