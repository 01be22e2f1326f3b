// What each product would be made from today.
#pragma once

#include <vector>

#include "archive/plan/archive_clock.hpp"
#include "archive/plan/config.hpp"
#include "archive/plan/findings.hpp"
#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

struct Recipe {
  Record record;  ///< Without a version and a quality.
  TimeSpan near;  ///< The window, and as far beyond it as interpolation looks.
};

/// A recipe for each observation. Without a table of them, one for each day that has telemetry or a
/// product, in order.
std::vector<Recipe> make_recipes(const Config& config, const Ledger& ledger,
                                 const ArchiveClock& clock, Findings& findings);

/// Those of attitude.
std::vector<const Delivery*> usable_deliveries(const Ledger& ledger);

/// The newest version that has a record, or null.
const ProductVersion* newest_recorded(const Ledger& ledger, const std::string& id);

}  // namespace attitude::pipeline
