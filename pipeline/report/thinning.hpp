// Chooses the samples that a plot shows.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/aspect/segments.hpp"

namespace attitude::pipeline {

struct PlotPoint {
  double time = 0.0;
  /// RA, Dec and roll in degrees; the rate in arcsec/s; the offsets about X, Y and Z in arcsec.
  std::array<double, 7> values{};
};

struct PlotPoints {
  std::vector<PlotPoint> shown;
  std::size_t samples = 0;  ///< That they were chosen from.
  /// Offsets are from each steady pointing's own mean, and not from the mean of all.
  bool by_pointing = false;
};

/// Every sample in the window if they are few. Otherwise, of each run of samples, those with the
/// least and the greatest of each value, so that a spike stays. RA and roll leave [0, 360) where
/// that keeps one pointing in one piece.
PlotPoints thin_for_plots(const Track& track, const TimeSpan& window,
                          std::span<const Segment> segments);

}  // namespace attitude::pipeline
