// Which days and observations should have had their telemetry by now.
#pragma once

#include <vector>

#include "archive/plan/plan.hpp"

namespace attitude::pipeline {

/// Sets each product's `overdue` and `is_awaited`.
void mark_overdue(std::vector<PlannedProduct>& plan, const Config& config, const Ledger& ledger,
                  const ArchiveClock& clock);

}  // namespace attitude::pipeline
