// The state of every product, and why.
#pragma once

#include <optional>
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
  bool can_be_made = true;  ///< Whether `reprocess` can.
  /// Only its inputs have changed, so it needs no new version if its data stay the same.
  bool may_stand = false;
  TimeSpan near;  ///< Its recipe's.
};

std::vector<PlannedProduct> make_plan(const Config& config, const Ledger& ledger,
                                      const std::optional<Clock>& clock);

/// After the due products were tried, works out their state again. No other can have changed.
void replan_due(std::vector<PlannedProduct>& plan, const Ledger& ledger);

}  // namespace attitude::pipeline
