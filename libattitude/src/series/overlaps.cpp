#include "series/overlaps.hpp"

#include <algorithm>
#include <utility>

#include "series/gaps.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t least_stretch = 8;  // Shorter ones are what shuffled rows are made of.
constexpr std::size_t most_rivals = 8;
// Between its samples a stretch is uncertain by about what its rate changes by, jitter included.
constexpr double least_overlap_arcsec = 10.0;
constexpr double over_doubt = 5.0;

// Rows whose times do not run backwards.
struct OrderedRows {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<std::size_t> gaps;  // From `begin`; found when they are first needed.
  bool has_found_gaps = false;
};

// How far row i is from the stretch, in arcsec, if that is more than the stretch's own doubt.
double distance_from(const Telemetry& rows, OrderedRows& stretch, std::size_t i) {
  const auto times = std::span(rows.times).subspan(stretch.begin, stretch.end - stretch.begin);
  const auto samples = std::span(rows.quaternions).subspan(stretch.begin, times.size());
  const double time = rows.times[i];
  const std::size_t next = std::ranges::lower_bound(times, time) - times.begin();
  if (next == 0 || next == times.size()) return 0.0;
  // Rows of one time are compared exactly, later on.
  if (std::min(times[next] - time, time - times[next - 1]) <= time_rounding(time)) return 0.0;
  if (!std::exchange(stretch.has_found_gaps, true)) stretch.gaps = find_gaps(times, {}, {}).open;
  if (std::ranges::binary_search(stretch.gaps, next - 1)) return 0.0;
  const auto arcsec = [](const Quaternion& a, const Quaternion& b) {
    return 2.0 * arc_between(a, b).norm() * arcsec_per_radian;
  };
  const double part = (time - times[next - 1]) / (times[next] - times[next - 1]);
  const double apart =
      arcsec(samples[next - 1] * turn_of(part * arc_between(samples[next - 1], samples[next])),
             rows.quaternions[i]);
  double doubt = 0.0;
  const Eigen::Vector3d rate =
      arc_between(samples[next - 1], samples[next]) / (times[next] - times[next - 1]);
  for (std::size_t k = std::max<std::size_t>(next, 3) - 2;
       k < std::min(next + 3, times.size()) && apart > least_overlap_arcsec; ++k) {
    if (!(times[k] > times[k - 1])) continue;
    const Eigen::Vector3d other =
        arc_between(samples[k - 1], samples[k]) / (times[k] - times[k - 1]);
    doubt = std::max(
        doubt, 2.0 * (other - rate).norm() * (times[next] - times[next - 1]) * arcsec_per_radian);
  }
  return apart > std::max(least_overlap_arcsec, over_doubt * doubt) ? apart : 0.0;
}

}  // namespace

void flag_disagreeing_overlaps(Telemetry& rows, const std::vector<int>& priorities,
                               CleaningReport& report) {
  const auto priority = [&priorities](std::size_t i) {
    return priorities.empty() ? 0 : priorities[i];
  };
  std::vector<OrderedRows> stretches;
  for (std::size_t begin = 0, end = 1; begin < rows.times.size(); begin = end++) {
    while (end < rows.times.size() && rows.times[end] >= rows.times[end - 1] &&
           priority(end) == priority(begin))
      ++end;
    if (end - begin >= least_stretch) stretches.push_back({begin, end});
  }
  std::ranges::stable_sort(stretches, {},
                           [&rows](const OrderedRows& s) { return rows.times[s.begin]; });
  std::vector<OrderedRows*> rivals;
  for (OrderedRows& stretch : stretches) {
    std::erase_if(rivals, [&](const OrderedRows* rival) {
      return rows.times[rival->end - 1] <= rows.times[stretch.begin];
    });
    bool in_run = false;
    for (std::size_t i = stretch.begin; i < stretch.end && !rivals.empty(); ++i) {
      double apart = 0.0;
      for (OrderedRows* const rival : rivals) {
        if (priority(rival->begin) == priority(i))
          apart = std::max(apart, distance_from(rows, *rival, i));
      }
      if (apart > 0.0) {
        rows.flags[i] |= flag::conflict;
        report.conflicts.add(rows.times[i], apart, in_run);
      }
      in_run = apart > 0.0;
    }
    if (rivals.size() < most_rivals) rivals.push_back(&stretch);
  }
}

}  // namespace attitude::detail
