#include "io/load/merge_estimates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "attitude/sky/clock_converter.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

using TimeChange = std::function<double(double)>;

TimeChange change_of_clock(const std::optional<Clock>& from, const std::optional<Clock>& to) {
  if (!from || !to || is_one_counter(*from, *to)) return std::identity();
  return ClockConverter(*from, *to);
}

// A stretch of one input's estimates that the result takes.
struct TakenArc {
  Estimates::Arc arc;  // On the result's clock.
  const Estimates* from;
  TimeChange to_result;
};

void append_estimates(const TakenArc& taken, Estimates& all) {
  const Estimates& from = *taken.from;
  const auto first =
      std::ranges::lower_bound(from.times, taken.arc.span.start, {}, std::cref(taken.to_result));
  const std::size_t before = all.times.size();
  for (auto i = static_cast<std::size_t>(first - from.times.begin()); i < from.times.size(); ++i) {
    const double time = taken.to_result(from.times[i]);
    if (!(time <= taken.arc.span.stop)) break;
    all.times.push_back(time);
    all.covariances.push_back(from.covariances[i]);
    all.biases.push_back(from.biases[i]);
  }
  if (all.times.size() > before) all.arcs.push_back(taken.arc);
}

}  // namespace

EstimatesMerger::EstimatesMerger(std::span<const Contribution> inputs) {
  if (std::ranges::none_of(inputs,
                           [](const Contribution& input) { return input.estimates != nullptr; }))
    return;
  parts_.reserve(inputs.size());
  for (const Contribution& input : inputs) {
    TimeSpan extent{HUGE_VAL, -HUGE_VAL};
    for (const Telemetry& part : input.parts) {
      for (const double time : part.times) {
        if (std::isfinite(time))
          extent = {std::min(extent.start, time), std::max(extent.stop, time)};
      }
    }
    if (extent.start <= extent.stop)
      parts_.push_back({input.estimates, input.parts[0].clock, input.report.priority, extent});
  }
  std::ranges::stable_sort(parts_, std::greater(), [](const Part& part) {
    return std::pair(part.priority, part.estimates == nullptr);
  });
}

std::shared_ptr<const Estimates> EstimatesMerger::merged_for(const Series& series) const {
  if (parts_.size() < 2) return parts_.empty() ? nullptr : parts_[0].estimates;
  std::vector<TimeSpan> covered;
  std::vector<TakenArc> taken;
  for (const Part& part : parts_) {
    const TimeChange convert = change_of_clock(part.clock, series.clock());
    const auto converted = [&convert](const TimeSpan& span) {
      const TimeSpan found{convert(span.start), convert(span.stop)};
      return std::vector<TimeSpan>(found.start <= found.stop ? 1 : 0, found);
    };
    const std::vector<TimeSpan> extent = converted(part.extent);
    if (!part.estimates) {
      covered = unite(covered, extent);
      continue;
    }
    for (const Estimates::Arc& arc : part.estimates->arcs) {
      const std::vector<TimeSpan> own = intersect(converted(arc.span), extent);
      for (const TimeSpan& span : subtract(own, covered))
        taken.push_back({{span, arc.variance_between_rows}, part.estimates.get(), convert});
      covered = unite(covered, own);
    }
  }
  std::ranges::sort(taken, {}, [](const TakenArc& one) {
    return std::pair(one.arc.span.start, one.arc.span.stop);
  });
  Estimates all;
  for (const TakenArc& one : taken) append_estimates(one, all);
  return std::make_shared<const Estimates>(std::move(all));
}

}  // namespace attitude::detail
