// What each product would be made from today.
#pragma once

#include <optional>
#include <vector>

#include "archive/plan/config.hpp"
#include "archive/store/ledger.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

struct Recipe {
  Record record;  ///< Without a version, and with only the quality that the surveys give.
  TimeSpan near;  ///< The window, and as far beyond it as interpolation looks.
};

/// A recipe for each observation. Without a table of them, one for each day that has telemetry or a
/// product, in order.
std::vector<Recipe> make_recipes(const Config& config, const Ledger& ledger,
                                 const std::optional<Clock>& clock);

/// A day's id, YYYY-MM-DD, from its MJD, and the reverse, which is empty for an id that is no date.
std::string id_of_day(std::int64_t mjd);
std::optional<std::int64_t> day_of_id(const std::string& id);
TimeSpan window_of_day(std::int64_t mjd, const Clock& clock);

/// The newest version that has a record, or null.
const ProductVersion* newest_recorded(const Ledger& ledger, const std::string& id);

}  // namespace attitude::pipeline
