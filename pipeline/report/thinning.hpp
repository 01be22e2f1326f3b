// Chooses the samples that a plot shows.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "report/page_facts.hpp"

namespace attitude::pipeline {

struct PlotPoint {
  double time = 0.0;
  /// RA, Dec and roll in degrees; the rate in arcsec/s; the offsets about X, Y and Z in arcsec; and
  /// the estimated error midway to the next sample, in arcsec.
  std::array<double, 8> values{};
};

struct PlotPoints {
  std::vector<PlotPoint> shown;
  std::size_t samples = 0;  ///< That they were chosen from.
  std::size_t run = 0;      ///< The samples in each run, if they were thinned.
  /// Offsets are from each steady pointing's own mean, and not from the mean of all.
  bool by_pointing = false;
};

/// Every sample in the plots' extent if they are few. Otherwise, of each run of samples, those with
/// the least and the greatest of each value, so that a spike stays; and the samples at the places
/// that the page links to. RA and roll leave [0, 360) where that keeps one pointing in one piece.
PlotPoints thin_for_plots(const PageFacts& facts);

}  // namespace attitude::pipeline
