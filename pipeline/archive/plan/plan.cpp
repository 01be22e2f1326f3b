#include "archive/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "archive/plan/equivalence.hpp"

namespace attitude::pipeline {
namespace {

const Ingredient* input_with(const Record& record, const std::string& hash) {
  const auto found = std::ranges::lower_bound(record.inputs, hash, {}, &Ingredient::hash);
  return found != record.inputs.end() && found->hash == hash ? &*found : nullptr;
}

// An input that can no longer be read stays in the recipe: making the product then fails, where
// leaving it out would shrink the product.
void keep_unreadable_inputs(const Record& old, const Ledger& ledger, Record& next) {
  const Record listed = next;
  for (const Ingredient& input : old.inputs) {
    if (input_with(listed, input.hash) != nullptr) continue;
    const auto found = ledger.deliveries.find(input.hash);
    if (found == ledger.deliveries.end() ||
        (found->second.exclusion.empty() && !found->second.problem.empty())) {
      next.inputs.push_back(input);
    }
  }
  next.sort_inputs();
}

std::vector<std::string> changed_settings(const Record& old, const Record& next) {
  std::vector<std::string> reasons;
  Settings both = old.settings;
  both.insert(next.settings.begin(), next.settings.end());
  for (const auto& setting : both) {
    const std::string& key = setting.first;
    const auto value_in = [&key](const Record& record) {
      return record.settings.contains(key) ? record.settings.at(key) : "unset";
    };
    if (value_in(old) == value_in(next)) continue;
    reasons.push_back(key == "alignments" ? "the alignments have changed"
                                          : fmt::format("{} was {}, and is {}", key, value_in(old),
                                                        value_in(next)));
  }
  for (const Ingredient& input : next.inputs) {
    const Ingredient* const before = input_with(old, input.hash);
    if (before == nullptr || before->priority == input.priority || before->path != input.path)
      continue;
    reasons.push_back(fmt::format("the priority of {} was {}, and is {}", input.path,
                                  before->priority, input.priority));
  }
  if (next.observation.empty() && old.window != next.window) {
    reasons.emplace_back("the day falls elsewhere on the clock");
  }
  return reasons;
}

// A sentence for each input that was added or removed. A changed setting can itself change how many
// neighbouring deliveries are needed, which is no new telemetry: `only_near` leaves those out.
std::vector<std::string> changed_inputs(const Record& old, const Recipe& recipe,
                                        const Ledger& ledger, bool only_near) {
  std::vector<std::string> reasons;
  for (const Ingredient& input : old.inputs) {
    if (input_with(recipe.record, input.hash) != nullptr) continue;
    const std::string& exclusion = ledger.deliveries.at(input.hash).exclusion;
    if (exclusion.empty() && only_near) continue;
    reasons.push_back(
        fmt::format("{} is {}", input.path, exclusion.empty() ? "no longer needed" : exclusion));
  }
  for (const Ingredient& input : recipe.record.inputs) {
    if (const Ingredient* const before = input_with(old, input.hash)) {
      if (before->priority == input.priority || before->path == input.path) continue;
    }
    const TimeSpan extent = ledger.deliveries.at(input.hash).survey.extent();
    const bool is_near = extent.start <= recipe.near.stop && extent.stop >= recipe.near.start;
    if (!is_near && only_near) continue;
    reasons.push_back(fmt::format("new telemetry {}in {}", is_near ? "" : "nearby, ", input.path));
  }
  return reasons;
}

// Marks the product stale and says why. `run` remakes it if its inputs or its observation have
// changed. A change of settings alone waits for `reprocess`.
void compare_with_record(const Record& old, const Recipe& recipe, const Ledger& ledger,
                         PlannedProduct& product) {
  const Record& next = recipe.record;
  const std::vector<std::string> settings = changed_settings(old, next);
  product.reasons = changed_inputs(old, recipe, ledger, !settings.empty());
  const bool edited = old.observation != next.observation ||
                      (!next.observation.empty() && old.window != next.window);
  if (edited) product.reasons.emplace_back("its row in the observation table has changed");
  product.state = ProductState::stale;
  product.due = !product.reasons.empty();
  product.may_stand = settings.empty() && !edited;
  product.reasons.insert(product.reasons.end(), settings.begin(), settings.end());
}

PlannedProduct plan_product(Recipe recipe, const Config& config, Ledger& ledger) {
  Record& next = recipe.record;
  PlannedProduct product;
  next.version = 1;
  std::string key = next.key();
  if (const auto versions = ledger.products.find(next.id); versions != ledger.products.end()) {
    const auto& [version, newest] = *versions->second.rbegin();
    next.version = version + 1;
    product.version = newest.present ? version : 0;
    const ProductVersion* const recorded = newest_recorded(ledger, next.id);
    if (recorded != nullptr && recorded->key != key) {
      Record old = recorded->record();
      keep_unreadable_inputs(old, ledger, next);
      key = next.key();
      if (has_same_effect(old, next.settings, config, ledger)) old.settings = next.settings;
      if (old.key() != key) compare_with_record(old, recipe, ledger, product);
    }
    if (!newest.present) product.reasons = {fmt::format("version {} is gone or damaged", version)};
  } else {
    product.reasons = {"it has not been made yet"};
  }
  if (product.version == 0) {
    product.state = ProductState::missing;
    product.due = true;
    product.may_stand = false;
  }

  // If this very recipe was tried before, the result of that try decides.
  const auto attempt = ledger.attempts.find(next.id);
  const bool tried = attempt != ledger.attempts.end() && attempt->second.key == key;
  if (tried && attempt->second.failed && product.state != ProductState::current) {
    product.state = ProductState::failed;
    product.reasons.insert(product.reasons.begin(), attempt->second.reason);
  } else if (next.inputs.empty() || (tried && !attempt->second.failed)) {
    product = {.state = ProductState::missing,
               .reasons = {tried ? attempt->second.reason : "there is no telemetry"},
               .can_be_made = false};
  }
  product.next = std::move(next);
  product.near = recipe.near;
  return product;
}

// Adds one entry for the days [first, end), which have no telemetry but lie between two that do.
void add_empty_days(std::int64_t first, std::int64_t end, const Clock& clock,
                    std::vector<PlannedProduct>& plan) {
  if (first >= end) return;
  const TimeSpan window{window_of_day(first, clock).start, window_of_day(end, clock).start};
  std::string reason = "there is no telemetry";
  if (end - first > 1)
    reason += fmt::format(" for {} days, to {}", end - first, id_of_day(end - 1));
  plan.push_back({.next = {.id = id_of_day(first), .window = window},
                  .state = ProductState::missing,
                  .reasons = {reason},
                  .can_be_made = false});
}

}  // namespace

std::string_view to_string(ProductState state) {
  constexpr std::array<std::string_view, 5> names = {"current", "stale", "failed", "missing",
                                                     "retired"};
  return names.at(static_cast<int>(state));
}

std::vector<PlannedProduct> make_plan(const Config& config, Ledger& ledger,
                                      const std::optional<Clock>& clock) {
  std::vector<PlannedProduct> plan;
  std::set<std::string> wanted;
  std::optional<std::int64_t> previous_day;
  for (Recipe& recipe : make_recipes(config, ledger, clock)) {
    wanted.insert(recipe.record.id);
    if (!config.observations && clock) {
      const auto day = day_of_id(recipe.record.id);
      if (previous_day && day) add_empty_days(*previous_day + 1, *day, *clock, plan);
      previous_day = day;
    }
    plan.push_back(plan_product(std::move(recipe), config, ledger));
  }
  for (const auto& [id, versions] : ledger.products) {
    const auto& [version, newest] = *versions.rbegin();
    if (wanted.contains(id) || !newest.present) continue;
    plan.push_back({.next = {.id = id, .window = newest.record().window},
                    .state = ProductState::retired,
                    .reasons = {"the configuration no longer asks for it"},
                    .version = version,
                    .can_be_made = false});
  }
  return plan;
}

void replan_due(std::vector<PlannedProduct>& plan, const Config& config, Ledger& ledger) {
  for (PlannedProduct& product : plan) {
    if (product.due) product = plan_product({product.next, product.near}, config, ledger);
  }
}

}  // namespace attitude::pipeline
