// A Series as rows that cleaning leaves as they are, and back.
#include <limits>

#include "attitude/series/series.hpp"

namespace attitude {

Telemetry Series::as_telemetry() const {
  Telemetry rows = rows_;
  for (const std::size_t i : gaps_) rows.breaks.push_back({times()[i], times()[i + 1]});
  for (const std::size_t i : bridges_) rows.unbroken.push_back({times()[i], times()[i + 1]});
  if (rows.is_prepared) rows.unbroken = {{times().front(), times().back()}};
  return rows;
}

Series Series::restore(Telemetry rows, CleaningReport report) {
  // Stuck runs and glitches were flagged before some rows were dropped, so they are not looked for
  // again.
  Series series =
      clean(std::move(rows),
            {.stuck_run = std::numeric_limits<std::size_t>::max(),
             .min_glitch = Angle::from_radians(std::numeric_limits<double>::infinity())});
  series.report_ = std::move(report);
  return series;
}

}  // namespace attitude
