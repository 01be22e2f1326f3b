#include "aspect/slices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "attitude/core/error.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

// In rad/s, of the step that ends at sample `next`, or of the nearest one.
double rate_before(const Track& track, std::size_t next) {
  const auto times = track.series().times();
  const auto quaternions = track.series().quaternions();
  if (times.size() < 2) return 0.0;
  const std::size_t i = std::clamp<std::size_t>(next, 1, times.size() - 1);
  const double rate =
      2.0 * arc_between(quaternions[i - 1], quaternions[i]).norm() / (times[i] - times[i - 1]);
  return std::max(rate, track.unresolved_rate().value_or(Angle()).radians());
}

}  // namespace

void for_each_slice_block(const Track& track, std::span<const TimeSpan> spans,
                          const Slicing& slicing,
                          const std::function<void(std::span<const TimeSpan>)>& visit) {
  constexpr std::size_t block_size = 2048;
  const auto times = track.series().times();
  std::vector<TimeSpan> block;
  const auto cut = [&](double start, double stop, double rate) {
    const double count = std::clamp(std::ceil(rate * (stop - start) / slicing.most_turn.radians()),
                                    1.0, static_cast<double>(slicing.most_in_a_step));
    double from = start;
    for (int k = 1; from < stop; ++k) {
      const double to = std::min(std::lerp(start, stop, k / count), stop);
      if (to > from) block.push_back({from, to});
      from = to;
    }
  };
  for (const TimeSpan& span : spans) {
    std::size_t next = std::upper_bound(times.begin(), times.end(), span.start) - times.begin();
    for (double start = span.start; start < span.stop; ++next) {
      const double stop = next < times.size() ? std::min(times[next], span.stop) : span.stop;
      const double rate = rate_before(track, next);
      if (track.options().method == Method::nearest && next > 0 && next < times.size()) {
        const double change = std::clamp(std::midpoint(times[next - 1], times[next]), start, stop);
        cut(start, change, 0.0);
        cut(change, stop, 0.0);
      } else {
        cut(start, stop, rate);
      }
      start = stop;
      if (block.size() < block_size) continue;
      visit(block);
      block.clear();
    }
  }
  if (!block.empty()) visit(block);
}

std::vector<double> times_in_slices(std::span<const TimeSpan> slices,
                                    std::initializer_list<double> fractions) {
  std::vector<double> times;
  times.reserve(slices.size() * fractions.size());
  for (const auto& [start, stop] : slices) {
    for (const double part : fractions)
      times.push_back(part == 1.0 ? stop : std::min(start + part * (stop - start), stop));
  }
  return times;
}

std::vector<TimeSpan> answered_parts(const Track& track, std::span<const TimeSpan> spans) {
  const std::vector<TimeSpan> wanted = unite(spans);
  if (wanted.empty()) return {};
  // Only the Track's spans that are near, so that many short questions stay cheap.
  const auto all = track.spans();
  const auto first = std::partition_point(
      all.begin(), all.end(), [&](const TimeSpan& s) { return s.stop < wanted.front().start; });
  const auto last = std::partition_point(
      first, all.end(), [&](const TimeSpan& s) { return s.start <= wanted.back().stop; });
  return intersect(wanted, {first, last});
}

std::vector<TimeSpan> exposed_parts(const Track& track, std::span<const TimeSpan> spans) {
  std::vector<TimeSpan> parts = answered_parts(track, spans);
  if (total_duration(parts) > 0.0) return parts;
  throw UsageError(fmt::format(
      "no time in the intervals has an attitude, which runs from {} to {} s. Widen them, or check "
      "that they are on its clock.",
      track.spans().front().start, track.spans().back().stop));
}

}  // namespace attitude::detail
