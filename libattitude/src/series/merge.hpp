#pragma once

#include <vector>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// One table in time order with no time twice, from sources whose rows are all usable and unit.
Telemetry merge(std::vector<Telemetry> sources, const CleaningOptions& options,
                CleaningReport& report);

}  // namespace attitude::detail
