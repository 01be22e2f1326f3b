// Telemetry that repeats a value while the spacecraft moves on.
#pragma once

#include "attitude/series/series.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

/// Sorting will put another source's rows between those of `stretch`, and so hide its runs. This
/// finds the stuck ones first, for handle_stuck_runs() to flag.
void mark_stuck_runs(Telemetry& rows, const Run& stretch, const CleaningOptions& options);

/// Flags each run of identical quaternions that is long, unless the resolution of the data explains
/// it, and each shorter one that the motion around it shows to be a freeze. Drops those of them
/// that are longer than `max_stuck_run`, leaving a break. The rows are in order of time.
void handle_stuck_runs(Telemetry& rows, const CleaningOptions& options, CleaningReport& report);

}  // namespace attitude::detail
