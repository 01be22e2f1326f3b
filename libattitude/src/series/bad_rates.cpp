#include "series/bad_rates.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "core/parallel.hpp"
#include "core/statistics.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

class RateJudge {
 public:
  RateJudge(const Telemetry& rows, std::span<const std::size_t> gaps, double least)
      : rows_(rows), gaps_(gaps), least_(least) {}

  bool is_bad(std::size_t i) const {
    const Vector3d& rate = rows_.rates[i];
    if (!rate.allFinite()) return false;
    double misfit = HUGE_VAL;  // From the nearer of the mean rates of the two steps beside it.
    double longer = 0.0;
    for (const std::size_t step : {i - 1, i}) {
      if (!is_step(step)) continue;
      misfit = std::min(misfit, (rate - mean_rate_of(step)).norm());
      longer = std::max(longer, length(step));
    }
    if (!(misfit * longer > least_)) return false;
    return is_filler(i, longer) || is_outlier(i, misfit);
  }

 private:
  double length(std::size_t step) const { return rows_.times[step + 1] - rows_.times[step]; }

  // Step -1 wraps round, and is none.
  bool is_step(std::size_t step) const {
    return step < rows_.times.size() - 1 && !std::ranges::binary_search(gaps_, step);
  }

  Vector3d mean_rate_of(std::size_t step) const {
    return arc_between(rows_.quaternions[step], rows_.quaternions[step + 1]) * (2.0 / length(step));
  }

  // One number in all three components, such as -9999, that would turn over half a turn in a step.
  // It is found however many rows have it. A true spin about that axis leads to the next sample.
  bool is_filler(std::size_t i, double longer) const {
    const Vector3d& rate = rows_.rates[i];
    if (rate.minCoeff() != rate.maxCoeff() || rate.norm() * longer < std::numbers::pi) return false;
    return std::ranges::none_of(std::array{i - 1, i}, [&](std::size_t step) {
      constexpr double fitting_arc = Angle::from_degrees(0.5).radians();
      return is_step(step) && arc_besides(rows_.quaternions[step], rows_.quaternions[step + 1],
                                          rate * length(step) / 2.0)
                                      .norm() < fitting_arc;
    });
  }

  // Far from the median of the rates around it, for their scatter, and the samples do not bear that
  // out. They would show at least half of a true pulse of the rate.
  bool is_outlier(std::size_t i, double misfit) const {
    constexpr double over_scatter = 10.0;
    std::array<const Vector3d*, 2 * rates_beside + 1> near{};
    std::size_t count = 0;
    // At the ends the window moves inwards, so that it stays as long.
    const std::size_t end =
        std::min(std::max(i, rates_beside) + rates_beside + 1, rows_.rates.size());
    for (std::size_t k = end - std::min(end, near.size()); k < end; ++k) {
      if (rows_.rates[k].allFinite()) near[count++] = &rows_.rates[k];
    }
    if (count <= rates_beside / 2) return false;
    const auto median = [&](const auto& value) {
      std::array<double, near.size()> values{};
      for (std::size_t k = 0; k < count; ++k) values[k] = value(*near[k]);
      return median_of(std::span(values).first(count));
    };
    Vector3d usual;
    for (int axis = 0; axis < 3; ++axis)
      usual[axis] = median([axis](const Vector3d& rate) { return rate[axis]; });
    const double apart = (rows_.rates[i] - usual).norm();
    return misfit > 0.75 * apart &&
           apart >
               over_scatter * median([&](const Vector3d& rate) { return (rate - usual).norm(); }) &&
           apart * length(is_step(i) ? i : i - 1) > least_;
  }

  const Telemetry& rows_;
  std::span<const std::size_t> gaps_;
  double least_;
};

}  // namespace

void discard_bad_rates(Telemetry& rows, std::span<const std::size_t> gaps,
                       const CleaningOptions& options, Finding& found) {
  constexpr std::size_t rows_in_chunk = 16384;
  const double least = options.min_glitch.radians();
  if (rows.rates.empty() || std::isinf(least)) return;
  const RateJudge judge(rows, gaps, least);
  std::vector<std::vector<std::size_t>> bad(rows.rates.size() / rows_in_chunk + 1);
  for_each_chunk(rows.rates.size(), rows_in_chunk, options.threads, [&](const Chunk& chunk) {
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
      if (judge.is_bad(i)) bad[chunk.begin / rows_in_chunk].push_back(i);
    }
  });
  std::optional<std::size_t> last;
  for (const std::vector<std::size_t>& some : bad) {
    for (const std::size_t i : some) {
      if (is_counted(options.window, rows.times[i])) found.add(rows.times[i], 0.0, last == i - 1);
      rows.rates[i].setConstant(std::nan(""));
      last = i;
    }
  }
}

}  // namespace attitude::detail
