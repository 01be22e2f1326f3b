#include "series/gaps.hpp"

#include <algorithm>

#include "core/memory.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// Whether the lower median of the steps [first, end) is below `limit`. True if there are none.
bool median_step_is_below(std::span<const double> times, std::size_t first, std::size_t end,
                          double limit) {
  std::size_t below = 0;
  for (std::size_t i = first; i < end; ++i) below += times[i + 1] - times[i] < limit ? 1 : 0;
  return 2 * below >= end - first;
}

bool is_long_step(std::span<const double> times, std::size_t i) {
  const std::size_t steps = times.size() - 1;
  // A step of exactly 3 cadences is no gap, however the times were rounded.
  const double limit = (times[i + 1] - times[i]) / gap_factor - 2.0 * time_rounding(times[i + 1]);
  return steps > 1 && median_step_is_below(times, i - std::min(i, gap_window), i, limit) &&
         median_step_is_below(times, i + 1, std::min(steps, i + 1 + gap_window), limit);
}

}  // namespace

Gaps find_gaps(std::span<const double> times, const std::vector<TimeSpan>& breaks,
               std::vector<TimeSpan> unbroken) {
  std::sort(unbroken.begin(), unbroken.end(),
            [](const TimeSpan& a, const TimeSpan& b) { return a.start < b.start; });
  auto next = unbroken.begin();
  double unbroken_until = times.front();
  std::vector<std::size_t> gaps;
  std::vector<std::size_t> bridged;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    // A gap is longer than three of the five steps before it.
    const auto is_longer = [&](std::size_t k) {
      return times[i + 1] - times[i] > 2.0 * (times[k + 1] - times[k]);
    };
    if ((i >= gap_window && !is_longer(i - 1) && !is_longer(i - 2) && !is_longer(i - 3)) ||
        !is_long_step(times, i))
      continue;
    for (; next != unbroken.end() && next->start <= times[i]; ++next) {
      unbroken_until = std::max(unbroken_until, next->stop);
    }
    (times[i + 1] <= unbroken_until ? bridged : gaps).push_back(i);
  }
  for (const TimeSpan& hole : breaks) {
    const auto after = std::upper_bound(times.begin(), times.end(), hole.start);
    if (after != times.begin() && after != times.end() && *after >= hole.stop) {
      gaps.push_back(after - times.begin() - 1);
    }
  }
  std::sort(gaps.begin(), gaps.end());
  gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
  return {std::move(gaps), std::move(bridged)};
}

std::size_t make_signs_continuous(std::span<Quaternion> quaternions,
                                  std::span<const std::size_t> gaps) {
  std::size_t flips = 0;
  auto next_gap = gaps.begin();
  Quaternion previous = quaternions.front();
  bool negate = previous.w() < 0.0;
  for (std::size_t i = 0; i < quaternions.size(); ++i) {
    fetch_ahead(&quaternions[i]);
    const Quaternion stored = quaternions[i];
    if (stored.dot(previous) < 0.0) {
      ++flips;
      negate = !negate;
    }
    if (next_gap != gaps.end() && *next_gap + 1 == i) {
      ++next_gap;
      negate = stored.w() < 0.0;
    }
    if (negate) quaternions[i] = -stored;
    previous = stored;
  }
  return flips;
}

}  // namespace attitude::detail
