#pragma once

#include <vector>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// For rows that are not yet sorted. Where the times start again, in one source or from one source
/// to the next, sorting interleaves two stretches of telemetry. If they tell of different attitudes
/// the result would zigzag between them, so this flags the later stretch's rows as a conflict.
/// `priorities` is empty or has one for each row; stretches that differ in it are left to that.
void flag_disagreeing_overlaps(Telemetry& rows, const std::vector<int>& priorities,
                               CleaningReport& report);

}  // namespace attitude::detail
