// What the parts of a report are all written from, worked out once.
#pragma once

#include <optional>
#include <vector>

#include "attitude/aspect/quality.hpp"
#include "attitude/aspect/segments.hpp"
#include "report/page_time.hpp"
#include "report/places.hpp"

namespace attitude::pipeline {

/// It points into itself and into its arguments, so it is never copied.
struct PageFacts {
  PageFacts(const Dataset& loaded, const TimeSpan& wanted, const Quality& judged,
            const SteadyOptions& options);
  PageFacts(const PageFacts&) = delete;
  PageFacts& operator=(const PageFacts&) = delete;

  const Dataset& dataset;
  const Track& track;
  TimeSpan window;  ///< Half-open: [start, stop).
  const Quality& quality;
  SteadyOptions steady_options;
  std::vector<TimeSpan> spans;  ///< The time in the window that has an attitude.
  std::vector<TimeSpan> gaps;   ///< The rest of the window, the longest first.
  std::vector<Segment> segments;
  PageTime time;
  StepScan steps;
  Incidents glitches;
  Incidents disagreements;

  std::vector<const Segment*> steady;  ///< In order of time, like the next two.
  std::vector<const Segment*> spins;
  /// The steady pointings that the table, the sky and the plots link by their position here.
  std::vector<const Segment*> pointings;
  const Segment* longest_pointing = nullptr;
  const Segment* worst_jitter = nullptr;
  std::optional<Spin> spin;  ///< If one axis holds throughout.
};

/// About all three axes together, in arcsec. It is 0 where it is not known.
double jitter_of(const Segment& segment);

}  // namespace attitude::pipeline
