// The state of every product, and why.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/plan/recipes.hpp"

namespace attitude::pipeline {

enum class ProductState { current, stale, failed, missing, retired };
std::string_view to_string(ProductState state);

struct PlannedProduct {
  Record next;  ///< What a new version would be. A retired product has only the id.
  ProductState state = ProductState::current;
  std::vector<std::string> reasons;
  int version = 0;          ///< The one that is in use; 0 if there is none.
  bool due = false;         ///< Whether `run` makes it.
  bool can_be_made = true;  ///< Whether `reprocess` can make it.
  /// Only its inputs have changed, so it needs no new version if its data stay the same.
  bool may_stand = false;
  TimeSpan near;        ///< See Recipe::near.
  std::string last_id;  ///< For an entry that stands for several empty days, the last of them.
  /// If it is missing: why it should have had its telemetry by now. Otherwise empty.
  std::string overdue;
  bool is_awaited = false;  ///< More of its telemetry may still arrive within the configured delay.
  /// A user has asked for what it is made from: by `reprocess`, with no new telemetry or with new
  /// settings. Any coverage that it then loses is no surprise.
  bool is_asked_for = false;
};

std::vector<PlannedProduct> make_plan(const Config& config, Ledger& ledger,
                                      const ArchiveClock& clock, Findings& findings);

/// What ends before this time has had the configured delay to arrive. Minus infinity without one.
double expected_until(const Config& config, const ArchiveClock& clock);

/// Works out the state of the due products again, once they have been tried. The others are
/// unchanged.
void replan_due(std::vector<PlannedProduct>& plan, const Config& config, Ledger& ledger);

}  // namespace attitude::pipeline
