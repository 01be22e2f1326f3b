// Finds the times at which a function of the attitude keeps to a limit.
#pragma once

#include <cmath>
#include <functional>
#include <span>
#include <vector>

#include "attitude/series/track.hpp"

namespace attitude::detail {

/// For each time, by how much it keeps to a limit. It does not if that is negative or NaN. This is
/// called from several threads at once.
using Margins = std::function<std::vector<double>(std::span<const double> times)>;

/// The parts of `spans` that keep to the limit, with their ends to a microsecond. `spans` are as
/// for_each_slice_block() takes them. An excursion that lasts for under half the time that the body
/// takes to turn by `finest` may be missed. For margins that change while the body rests, so may
/// one of under half of `longest_seconds`.
std::vector<TimeSpan> passing_parts(const Track& track, std::span<const TimeSpan> spans,
                                    const Margins& margins, Angle finest,
                                    double longest_seconds = HUGE_VAL);

}  // namespace attitude::detail
