#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/angle.hpp"
#include "attitude/series/telemetry.hpp"

namespace attitude {

struct CleaningOptions {
  /// A quaternion whose norm is further than this from 1 is dropped.
  double norm_tolerance = 0.01;
  /// A run of at least this many identical quaternions is flagged as stuck, unless the resolution
  /// of the data explains it. A shorter run is flagged if the motion around it shows a freeze.
  std::size_t stuck_run = 50;
  /// A run of more than this many is dropped, with the same exception, and leaves a gap.
  std::optional<std::size_t> max_stuck_run = {};
  /// A spike, a jump or a freeze is flagged if it is larger than this, and stands well out of the
  /// noise.
  Angle min_glitch = 2.0_arcsec;
  bool remove_spikes = false;  ///< Drop each, and interpolate across it.
  bool remove_jumps = false;   ///< Make each step a gap. Nothing says which side is right.
  int threads = 0;             ///< 0 means every core. No result depends on it.
  /// If it is set, the report speaks only of the rows in [start, stop); the others are cleaned all
  /// the same. A row that cannot be used counts at its own time if that fits with the usable rows
  /// around it, and otherwise with the one before it.
  std::optional<TimeSpan> window = {};
};

/// What cleaning did. rows_read = rows_kept + dropped().
struct CleaningReport {
  std::size_t rows_read = 0;
  std::size_t rows_kept = 0;

  std::size_t dropped_non_finite = 0;  ///< A null, NaN or infinite time or component.
  std::size_t dropped_zero = 0;
  std::size_t dropped_not_unit = 0;
  std::size_t dropped_fill_value = 0;
  std::size_t dropped_invalid = 0;
  std::size_t dropped_stuck = 0;
  std::size_t dropped_spike = 0;
  std::size_t dropped_duplicate = 0;  ///< A repeated time with the same attitude.
  std::size_t dropped_conflict = 0;   ///< A repeated time with another attitude.
  std::size_t dropped_outranked = 0;  ///< Between two samples of a higher priority, in no gap.

  std::size_t normalized = 0;
  std::size_t out_of_order = 0;   ///< Rows earlier than the row before them in their source.
  std::size_t sign_flips = 0;     ///< Places where the sign changes from one sample to the next.
  double worst_norm_error = 0.0;  ///< Among the rows that were normalised.

  Finding stuck;  ///< The rows that were flagged, not those dropped.
  Finding conflicts;
  /// The outranked rows that disagree with the higher priority, as slerp interpolates it.
  Finding outranked;
  /// Whether or not they were removed. Spikes that follow each other are one run. A jump has the
  /// time of the sample after it.
  Finding spikes;
  Finding jumps;
  Finding isolated;   ///< Samples that are far from all others, whose times may be wrong.
  Finding bad_rates;  ///< The source's rates that were not believed. Their samples stay.

  /// When the rows of dropped_as_bad() were. One whose own time is bad counts at its neighbour's.
  std::optional<TimeSpan> unusable_extent = {};
  std::optional<TimeSpan> out_of_order_extent = {};

  /// Adds the report of the window that follows this one's.
  void append(const CleaningReport& later);

  std::size_t dropped() const;
  /// Of those, the rows that could not be used: neither repeats, nor outranked, nor spikes.
  std::size_t dropped_as_bad() const;

  /// One of the counts above, with the names it has in JSON and in a product's header.
  struct Count {
    std::string_view name;
    std::string_view keyword;
    std::string_view meaning;
    std::size_t value = 0;
  };
  std::vector<Count> counts() const;
};

namespace detail {
struct TrackAccess;
}

/// Clean samples: at least one, with finite and strictly increasing times, and unit quaternions
/// whose signs are continuous between gaps. Only clean() makes one.
class Series {
 public:
  std::size_t size() const { return rows_.times.size(); }
  std::span<const double> times() const { return rows_.times; }
  std::span<const Quaternion> quaternions() const { return rows_.quaternions; }
  std::span<const Flags> flags() const { return rows_.flags; }
  /// Empty unless a source had them; NaN in the rows of sources that had none.
  std::span<const Eigen::Vector3d> rates() const { return rows_.rates; }
  /// Empty unless a source had them; 0 in the rows of sources that had none.
  std::span<const float> errors() const { return rows_.errors; }
  /// Each i, in order, for which the step from sample i to sample i + 1 is a gap.
  std::span<const std::size_t> gaps() const { return gaps_; }
  /// Likewise, the steps that would be gaps had their source not stated that it is unbroken.
  std::span<const std::size_t> bridges() const { return bridges_; }

  const std::optional<Clock>& clock() const { return rows_.clock; }
  const std::string& frame() const { return rows_.frame; }
  const SourceFacts& facts() const { return rows_.facts; }
  const CleaningReport& report() const { return report_; }
  /// The times that report() speaks of, half-open, if not all.
  const std::optional<TimeSpan>& window() const { return window_; }

  /// The samples, with the gaps and bridges stated, to be stored or sent.
  Telemetry as_telemetry() const;
  /// The same Series again, from as_telemetry() and report(). The rows pass through clean().
  static Series restore(Telemetry rows, CleaningReport report);

 private:
  Series() = default;
  friend Series clean(std::vector<Telemetry> sources, const CleaningOptions& options);
  friend class Track;
  friend struct detail::TrackAccess;

  Telemetry rows_;
  std::vector<std::size_t> gaps_;
  std::vector<std::size_t> bridges_;
  CleaningReport report_;
  std::optional<TimeSpan> window_;
};

/// Drops bad rows, normalises, merges and sorts, settles repeated times, flags stuck runs, finds
/// gaps, flags spikes and jumps, and makes signs continuous. The result does not depend on the
/// order of the sources.
///
/// Of the rows at one time, it keeps the one with the highest priority, then the lowest flags, then
/// the largest (|w|, x, y, z). A step is a gap if it is more than 3 times the larger of the medians
/// of the 5 steps before it and the 5 after it, or is one of a few that are 30 times longer than
/// all around them; but not if it is the pause in a repeating pattern. A row is dropped too if it
/// lies in a step of the higher priorities that, among their rows alone, is no gap.
///
/// Throws InputError if no row is left, or if the sources differ in their clock, their frame, or
/// the body, spacecraft or aberration that they state. Move the telemetry in, so that the samples
/// are held once.
Series clean(std::vector<Telemetry> sources, const CleaningOptions& options = {});
Series clean(Telemetry telemetry, const CleaningOptions& options = {});

}  // namespace attitude
