#include "series/overlaps.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <utility>

#include "core/statistics.hpp"
#include "core/watch.hpp"
#include "series/gaps.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"
#include "series/stuck.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

constexpr std::size_t least_stretch = 8;  // Shorter ones are what shuffled rows are made of.
// Among millions of shuffled rows a few stretches of 8 are in order by chance, but none this long.
constexpr std::size_t least_covering_stretch = 16;
constexpr std::size_t most_rivals = 8;
// A row is judged together with this many on each side, whose mean has a quarter of its noise.
constexpr std::size_t rows_beside = 8;

// Rows whose times do not run backwards.
struct OrderedRows {
  Run rows;
  std::vector<std::size_t> gaps;  // From its first row; found when they are first needed.
  bool has_found_gaps = false;
  bool overlaps = false;

  std::span<const double> times(const Telemetry& all) const {
    return std::span(all.times).subspan(rows.begin, rows.size());
  }
  const std::vector<std::size_t>& gaps_in(const Telemetry& all) {
    if (!std::exchange(has_found_gaps, true)) gaps = find_gaps(times(all), {}, {}).open;
    return gaps;
  }
};

// How a row differs from a stretch, in radians.
struct Difference {
  std::size_t row = 0;
  Vector3d offset;
  // Between its samples the stretch is uncertain by about what its rate changes by, jitter
  // included.
  double doubt = 0.0;
};

std::optional<Difference> difference_from(const Telemetry& rows, OrderedRows& stretch,
                                          std::size_t i) {
  const auto times = stretch.times(rows);
  const auto samples = std::span(rows.quaternions).subspan(stretch.rows.begin, times.size());
  const double time = rows.times[i];
  const std::size_t next = std::ranges::lower_bound(times, time) - times.begin();
  if (next == 0 || next == times.size()) return std::nullopt;
  // Rows of one time are compared exactly, later on.
  if (std::min(times[next] - time, time - times[next - 1]) <= time_rounding(time) ||
      std::ranges::binary_search(stretch.gaps_in(rows), next - 1))
    return std::nullopt;
  const double length = times[next] - times[next - 1];
  const Vector3d arc = arc_between(samples[next - 1], samples[next]);
  const Quaternion expected = samples[next - 1] * turn_of((time - times[next - 1]) / length * arc);
  Difference found{i, 2.0 * arc_between(expected, rows.quaternions[i])};
  for (const std::size_t k : {next - 1, next + 1}) {
    if (k == 0 || k == times.size() || !(times[k] > times[k - 1])) continue;
    const Vector3d other = arc_between(samples[k - 1], samples[k]) / (times[k] - times[k - 1]);
    found.doubt = std::max(found.doubt, 2.0 * (other * length - arc).norm());
  }
  return found;
}

// Whether the difference at `k` is more than the noise of both stretches and the doubt about the
// interpolation explain: either by far, or by a little in all the rows around it.
bool is_conflict(const std::deque<Difference>& near, std::size_t k, double least) {
  const double apart = near[k].offset.norm();
  if (!(apart > least / 2.0)) return false;
  std::array<double, 2 * rows_beside + 1> values{};
  const auto median = [&](const auto& value) {
    for (std::size_t j = 0; j < near.size(); ++j) values[j] = value(near[j]);
    return median_of(std::span(values).first(near.size()));
  };
  Vector3d usual;
  for (int axis = 0; axis < 3; ++axis)
    usual[axis] = median([axis](const Difference& one) { return one.offset[axis]; });
  // An offset that is fixed on the sky goes round in the body frame of a spinner, but keeps its
  // size.
  const double size = median([](const Difference& one) { return one.offset.norm(); });
  const double scatter = median([&](const Difference& one) { return (one.offset - usual).norm(); });
  const double scatter_of_size =
      median([&](const Difference& one) { return std::abs(one.offset.norm() - size); });
  const double doubt = median([](const Difference& one) { return one.doubt; });
  constexpr double over_noise = 5.0;
  // Rows that scatter by more than this are garbage, and not noisy.
  constexpr double most_noise = Angle::from_degrees(1.0).radians();
  if (apart >
      std::max(least, over_noise * std::max({doubt, near[k].doubt, std::min(scatter, most_noise)})))
    return true;
  // Slerp misses a motion that curves by an eighth of the doubt, and always to the same side.
  const double floor = std::max(least, std::max(doubt, near[k].doubt / 2.0) / 2.0);
  return near.size() > rows_beside && size > floor &&
         ((usual.norm() > floor && usual.norm() > 1.5 * scatter) ||
          size > std::max(2.0 * floor, 12.0 * scatter_of_size));
}

// Calls `report` for each row of `stretch` that is in conflict with `rival`, in order.
template <class Report>
void compare(const Telemetry& rows, const Run& stretch, OrderedRows& rival, double least,
             Report report) {
  std::deque<Difference> near;
  std::size_t next = 0;  // The first of them that has not been judged.
  const auto judge = [&] {
    if (is_conflict(near, next, least)) report(near[next].row, near[next].offset.norm());
    ++next;
  };
  const double stop = rows.times[rival.rows.end - 1];
  const auto times = std::span(rows.times).subspan(stretch.begin, stretch.size());
  const std::size_t first =
      stretch.begin +
      (std::ranges::lower_bound(times, rows.times[rival.rows.begin]) - times.begin());
  for (std::size_t i = first; i < stretch.end && rows.times[i] < stop; ++i) {
    check_in_at(i);
    const auto difference = difference_from(rows, rival, i);
    if (!difference) continue;
    if (near.size() == 2 * rows_beside + 1) {
      near.pop_front();
      --next;
    }
    near.push_back(*difference);
    while (near.size() == 2 * rows_beside + 1 && next <= rows_beside) judge();
  }
  while (next < near.size()) judge();
}

void add_spans(const Telemetry& rows, OrderedRows& stretch, int priority,
               std::vector<CoveredSpan>& spans) {
  const auto times = stretch.times(rows);
  double start = times.front();
  for (const std::size_t gap : stretch.gaps_in(rows)) {
    spans.push_back({priority, {start, times[gap]}});
    start = times[gap + 1];
  }
  spans.push_back({priority, {start, times.back()}});
}

}  // namespace

std::vector<CoveredSpan> compare_overlaps(Telemetry& rows, const std::vector<int>& priorities,
                                          const CleaningOptions& options, CleaningReport& report) {
  const auto priority = [&priorities](std::size_t i) {
    return priorities.empty() ? 0 : priorities[i];
  };
  std::vector<OrderedRows> stretches;
  for (std::size_t begin = 0, end = 1; begin < rows.times.size(); begin = end++) {
    while (end < rows.times.size() && rows.times[end] >= rows.times[end - 1] &&
           priority(end) == priority(begin))
      ++end;
    check_in_at(begin);
    if (end - begin >= least_stretch) stretches.push_back({{begin, end}});
  }
  std::ranges::stable_sort(stretches, {},
                           [&rows](const OrderedRows& s) { return rows.times[s.rows.begin]; });
  // Switching off the search for glitches must not hide a conflict.
  const double least = std::min(options.min_glitch, 10.0_arcsec).radians();
  std::vector<OrderedRows*> rivals;
  std::vector<float> apart;
  for (OrderedRows& stretch : stretches) {
    const auto [begin, end] = stretch.rows;
    std::erase_if(rivals, [&rows, start = rows.times[begin]](const OrderedRows* rival) {
      return rows.times[rival->rows.end - 1] <= start;
    });
    apart.assign(rivals.empty() ? 0 : end - begin, 0.0F);
    for (OrderedRows* const rival : rivals) {
      if (priority(rival->rows.begin) != priority(begin)) continue;
      rival->overlaps = stretch.overlaps = true;
      compare(rows, stretch.rows, *rival, least, [&](std::size_t i, double angle) {
        float& worst = apart[i - stretch.rows.begin];
        worst = std::max(worst, static_cast<float>(angle * arcsec_per_radian));
      });
      // Nothing says which is right, so both are flagged. The conflict is counted once.
      compare(rows, rival->rows, stretch, least,
              [&rows](std::size_t i, double /*angle*/) { rows.flags[i] |= flag::conflict; });
    }
    for (std::size_t k = 0; k < apart.size(); ++k) {
      if (!(apart[k] > 0.0F)) continue;
      rows.flags[begin + k] |= flag::conflict;
      if (is_counted(options.window, rows.times[begin + k]))
        report.conflicts.add(rows.times[begin + k], apart[k], k > 0 && apart[k - 1] > 0.0F);
    }
    if (rivals.size() < most_rivals) rivals.push_back(&stretch);
  }
  std::vector<CoveredSpan> spans;
  for (OrderedRows& stretch : stretches) {
    if (!stretch.overlaps || stretch.rows.size() < least_covering_stretch) continue;
    add_spans(rows, stretch, priority(stretch.rows.begin), spans);
    mark_stuck_runs(rows, stretch.rows, options);
  }
  return spans;
}

}  // namespace attitude::detail
