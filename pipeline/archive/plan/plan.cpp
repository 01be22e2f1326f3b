#include "archive/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "archive/plan/equivalence.hpp"
#include "archive/plan/orbits.hpp"
#include "archive/store/changes.hpp"
#include "archive/store/orbit_record.hpp"

namespace attitude::pipeline {
namespace {

// An input that can no longer be read stays in the recipe: making the product then fails, where
// leaving it out would shrink the product.
void keep_unreadable_inputs(const Record& old, const Ledger& ledger, Record& next) {
  const Record listed = next;
  for (const Ingredient& input : old.inputs) {
    if (listed.input_with(input.hash) != nullptr) continue;
    const auto found = ledger.deliveries.find(input.hash);
    if (found == ledger.deliveries.end() ||
        (found->second.exclusion.empty() && !found->second.problem.empty())) {
      next.inputs.push_back(input);
    }
  }
  next.sort_inputs();
}

// An input that is still usable, but lies beyond the product's reach, has shaped none of its rows.
void forget_needless_inputs(Record& old, const Ledger& ledger, const Record& next) {
  std::erase_if(old.inputs, [&](const Ingredient& input) {
    return next.input_with(input.hash) == nullptr &&
           ledger.deliveries.at(input.hash).is_telemetry();
  });
}

// The ranks follow from the inputs, so where those have changed, other ranks are no new setting.
void adopt_ranks(Record& old, const Record& next) {
  if (std::ranges::equal(old.inputs, next.inputs, {}, &Ingredient::hash, &Ingredient::hash)) return;
  old.settings.erase("ranks");
  if (next.settings.contains("ranks")) old.settings["ranks"] = next.settings.at("ranks");
}

// A sentence for each input that was added or removed. A changed setting can itself change how many
// neighbouring deliveries are needed, which is no new telemetry: `only_near` leaves those out.
std::vector<std::string> changed_inputs(const Record& old, const Recipe& recipe,
                                        const Ledger& ledger, bool only_near) {
  std::vector<std::string> reasons;
  for (const Ingredient& input : old.inputs) {
    if (recipe.record.input_with(input.hash) != nullptr) continue;
    const std::string& exclusion = ledger.deliveries.at(input.hash).exclusion;
    reasons.push_back(
        fmt::format("{} is {}", input.path, exclusion.empty() ? "now an orbit file" : exclusion));
  }
  for (const Ingredient& input : recipe.record.inputs) {
    if (const Ingredient* const before = old.input_with(input.hash)) {
      if (before->priority == input.priority || before->path == input.path) continue;
    }
    const bool is_near = ledger.deliveries.at(input.hash).survey.reaches(recipe.near);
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
  std::vector<std::string> settings = changed_settings(old, next);
  if (next.observation.empty() && old.window != next.window)
    settings.emplace_back("the day falls elsewhere on the clock");
  product.reasons = changed_inputs(
      old, recipe, ledger,
      Record{.settings = old.settings}.key() != Record{.settings = next.settings}.key());
  // Other settings for the orbit choose other files, which is no new delivery.
  if (fields_under(old.settings, orbit_key) == fields_under(next.settings, orbit_key)) {
    for (std::string& reason : changed_orbit(old, next))
      product.reasons.push_back(std::move(reason));
  }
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
      reconcile_orbits(old, next, config, ledger);
      key = next.key();
      adopt_ranks(old, next);
      forget_needless_inputs(old, ledger, next);
      if (has_same_effect(old, next.settings, config, ledger)) old.settings = next.settings;
      if (old.key() != key) compare_with_record(old, recipe, ledger, product);
    }
    if (!newest.present) product.reasons = {fmt::format("version {} is gone or damaged", version)};
  } else {
    product.reasons = {std::string(first_version_reason)};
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
  } else if (next.inputs.empty() && product.state == ProductState::current) {
    product.can_be_made = false;  // Version 0.1.0 made it from stray time stamps alone.
  } else if (next.inputs.empty() || (tried && !attempt->second.failed)) {
    product = {.state = ProductState::missing,
               .reasons = {tried ? attempt->second.reason : "there is no telemetry"},
               .can_be_made = false};
  }
  product.next = std::move(next);
  product.near = recipe.near;
  return product;
}

// Adds one entry for the days [first, end), which have no telemetry.
void add_empty_days(std::int64_t first, std::int64_t end, const ArchiveClock& clock,
                    std::vector<PlannedProduct>& plan) {
  if (first >= end) return;
  const TimeSpan window{clock.window_of_day(first).start, clock.window_of_day(end).start};
  std::string reason = "there is no telemetry";
  if (end - first > 1)
    reason += fmt::format(" for {} days, to {}", end - first, id_of_day(end - 1));
  plan.push_back({.next = {.id = id_of_day(first), .window = window},
                  .state = ProductState::missing,
                  .reasons = {reason},
                  .can_be_made = false,
                  .last_id = id_of_day(end - 1)});
}

}  // namespace

std::string_view to_string(ProductState state) {
  constexpr std::array<std::string_view, 5> names = {"current", "stale", "failed", "missing",
                                                     "retired"};
  return names.at(static_cast<int>(state));
}

double expected_until(const Config& config, const ArchiveClock& clock) {
  if (!config.max_delay_hours || !clock.plain()) return -HUGE_VAL;
  return clock.parse(config.now) - 3600.0 * *config.max_delay_hours;
}

std::vector<PlannedProduct> make_plan(const Config& config, Ledger& ledger,
                                      const ArchiveClock& clock, Findings& findings) {
  std::vector<PlannedProduct> plan;
  std::set<std::string> wanted;
  std::optional<std::int64_t> previous_day;
  for (Recipe& recipe : make_recipes(config, ledger, clock, findings)) {
    wanted.insert(recipe.record.id);
    if (!config.observations && clock.plain()) {
      const auto day = day_of_id(recipe.record.id);
      if (previous_day && day) add_empty_days(*previous_day + 1, *day, clock, plan);
      previous_day = day;
    }
    plan.push_back(plan_product(std::move(recipe), config, ledger));
  }
  // If the feed has stopped, the days since then are listed once they are overdue.
  const double expected = expected_until(config, clock);
  if (previous_day && expected > clock.window_of_day(*previous_day).stop)
    add_empty_days(*previous_day + 1, clock.day_at(expected), clock, plan);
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
