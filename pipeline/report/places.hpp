// Finds where in a window the faults are, and which are the worst.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "attitude/io/load.hpp"

namespace attitude::pipeline {

/// Something that was found over a span, or at one instant.
struct Incident {
  std::string_view kind;
  TimeSpan span;
  double arcsec = 0.0;
};

/// The incidents of some related kinds.
struct Incidents {
  std::vector<Incident> largest;  ///< As many as a table lists, the largest first.
  /// The instant at which each kind is at its worst, among all incidents and not only the listed.
  std::map<std::string_view, Incident> worst;
  std::size_t count = 0;
  /// Those that cannot be ranked, because a Finding records only its first runs and its worst row.
  std::size_t unranked = 0;

  /// The worst of any of the kinds.
  std::optional<Incident> worst_of(const std::vector<std::string_view>& kinds) const;
};

/// Of the kinds "spike" and "jump".
Incidents find_glitches(const Track& track, const TimeSpan& window);
/// Of the kinds "own angles", "conflict" and "outranked".
Incidents find_disagreements(const Dataset& dataset, const TimeSpan& window);

/// What one pass over the samples of a window, and the steps between them, shows.
struct StepScan {
  std::size_t first_sample = 0;
  /// For each sample from `first_sample` on, the estimated error midway to the next; NaN at a gap.
  std::vector<float> errors;
  /// The instant that the measure "interpolation_error_arcsec" comes from.
  std::optional<Incident> worst_error;
  /// By the name of a flag, the spans that have it, in order.
  std::map<std::string_view, std::vector<TimeSpan>> flagged;

  /// The longest span that has the flag; of equals, the first.
  std::optional<TimeSpan> longest(std::string_view flag) const;
};

StepScan scan_steps(const Track& track, const TimeSpan& window);

}  // namespace attitude::pipeline
