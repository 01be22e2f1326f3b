#pragma once

#include <vector>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// A span in which rows of one priority have no gap.
struct CoveredSpan {
  int priority = 0;
  TimeSpan span;
};

/// For rows that are not yet sorted. Where the times start again, in one source or from one source
/// to the next, sorting interleaves two stretches of telemetry. If they tell of different attitudes
/// the result would zigzag between them, so this flags their rows as a conflict.
/// `priorities` is empty or has one for each row; stretches that differ in it are left to that.
///
/// Returns the spans of the stretches that overlap, because the rows of one must not make a gap of
/// what another covers.
std::vector<CoveredSpan> compare_overlaps(Telemetry& rows, const std::vector<int>& priorities,
                                          const CleaningOptions& options, CleaningReport& report);

}  // namespace attitude::detail
