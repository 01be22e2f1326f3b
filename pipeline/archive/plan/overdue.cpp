#include "archive/plan/overdue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace attitude::pipeline {

void mark_overdue(std::vector<PlannedProduct>& plan, const Config& config, const Ledger& ledger,
                  const ArchiveClock& clock) {
  TimeSpan telemetry{HUGE_VAL, -HUGE_VAL};
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (!delivery.is_telemetry()) continue;
    const TimeSpan extent = delivery.survey.extent();
    telemetry = {std::min(telemetry.start, extent.start), std::max(telemetry.stop, extent.stop)};
  }
  const double expected = expected_until(config, clock);
  for (PlannedProduct& product : plan) {
    const TimeSpan& window = product.next.window;
    const bool is_followed = telemetry.stop >= window.stop;
    const bool is_late = window.stop < expected;
    product.is_awaited = expected > -HUGE_VAL && !is_followed && !is_late;
    product.overdue.clear();
    // An archive of days begins with its telemetry, whatever day a stray time stamp falls on.
    const bool is_before_all = !config.observations && window.start < telemetry.start &&
                               !ledger.products.contains(product.next.id);
    if (product.state != ProductState::missing || (is_before_all && !product.can_be_made)) continue;
    if (is_followed && !product.can_be_made) {
      product.overdue = "later telemetry has arrived";
    } else if (is_late) {
      product.overdue = fmt::format("it ended over {:g} hours ago (max_delay_hours)",
                                    config.max_delay_hours.value_or(0.0));
    }
  }
}

}  // namespace attitude::pipeline
