#include "archive/plan/choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {

double selected_edge(const std::string& text, const ArchiveClock& clock, bool is_end) {
  const auto day = day_of_id(text);
  if (!day || !clock.plain()) return clock.parse(text);
  return clock.window_of_day(*day + (is_end ? 1 : 0)).start;
}

void Choice::apply(Archive& archive) const {
  for (const std::string& id : ids) {
    const auto found = std::ranges::find_if(
        archive.plan, [&id](const PlannedProduct& product) { return product.next.id == id; });
    if (found == archive.plan.end()) {
      throw UsageError(
          fmt::format("there is no observation or day \"{}\"; `status` lists them", id));
    }
    if (!found->can_be_made) {
      throw UsageError(fmt::format(
          "{} cannot be made: {}", id,
          found->reasons.empty() ? "it has only stray time stamps" : found->reasons[0]));
    }
  }
  const TimeSpan span{start ? selected_edge(*start, archive.clock, false) : -HUGE_VAL,
                      stop ? selected_edge(*stop, archive.clock, true) : HUGE_VAL};
  if (!(span.start < span.stop)) throw UsageError("--start must be a time before --stop");
  for (PlannedProduct& product : archive.plan) {
    const bool out_of_date = product.version > 0 && product.state != ProductState::current;
    product.is_asked_for = !product.due || !product.may_stand;
    product.due = product.can_be_made && (!stale || out_of_date) &&
                  (ids.empty() || std::ranges::count(ids, product.next.id) > 0) &&
                  product.next.window.start < span.stop && product.next.window.stop > span.start;
    product.may_stand = false;
    if (product.due && product.reasons.empty()) product.reasons = {"it was asked for"};
  }
}

}  // namespace attitude::pipeline
