// The extent of some times: from the earliest to the latest, or nothing if there are none.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "attitude/series/time_span.hpp"

namespace attitude::detail {

inline void widen(std::optional<TimeSpan>& extent, const std::optional<TimeSpan>& more) {
  if (!more) return;
  const TimeSpan known = extent.value_or(*more);
  extent = {std::min(known.start, more->start), std::max(known.stop, more->stop)};
}

/// A time that is not finite is left out.
inline void widen(std::optional<TimeSpan>& extent, double time) {
  if (std::isfinite(time)) widen(extent, TimeSpan{time, time});
}

}  // namespace attitude::detail
