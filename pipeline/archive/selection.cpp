#include "archive/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

double selected_edge(const std::string& text, const std::optional<Clock>& clock, bool is_end) {
  const auto day = day_of_id(text);
  if (!day || !clock) return parse_time(text, clock);
  return window_of_day(*day + (is_end ? 1 : 0), *clock).start;
}

}  // namespace

void Selection::apply(Archive& archive) const {
  for (const std::string& id : ids) {
    const auto found = std::ranges::find_if(
        archive.plan, [&id](const PlannedProduct& product) { return product.next.id == id; });
    if (found == archive.plan.end()) {
      throw UsageError(
          fmt::format("there is no observation or day \"{}\"; `status` lists them", id));
    }
    if (!found->can_be_made) {
      throw UsageError(fmt::format("{} cannot be made: {}", id, found->reasons.at(0)));
    }
  }
  const double start = from ? selected_edge(*from, archive.intake.clock, false) : -HUGE_VAL;
  const double stop = to ? selected_edge(*to, archive.intake.clock, true) : HUGE_VAL;
  if (!(start < stop)) throw UsageError("--from must come before --to");
  for (PlannedProduct& product : archive.plan) {
    const bool out_of_date = product.version > 0 && product.state != ProductState::current;
    product.due = product.can_be_made && (!stale || out_of_date) &&
                  (ids.empty() || std::ranges::count(ids, product.next.id) > 0) &&
                  product.next.window.start < stop && product.next.window.stop > start;
    product.may_stand = false;
    if (product.due && product.reasons.empty()) product.reasons = {"it was asked for"};
  }
}

}  // namespace attitude::pipeline
