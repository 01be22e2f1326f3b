// Tells steady pointings from motion, and both from stuck telemetry.
#pragma once

#include <vector>

#include "attitude/aspect/segments.hpp"

namespace attitude::detail {

struct MotionSpan {
  Motion motion = Motion::steady;
  TimeSpan span;
};

/// Throws UsageError for an option out of range.
void check_steady_options(const SteadyOptions& options);

/// Divides the time between the samples of each span, in order. A spin counts as a slew here.
/// Throws as check_steady_options() does.
std::vector<MotionSpan> divide_by_steadiness(const Track& track, const SteadyOptions& options);

}  // namespace attitude::detail
