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
double rate_before(const Series& series, std::size_t next) {
  const auto times = series.times();
  const auto quaternions = series.quaternions();
  if (times.size() < 2) return 0.0;
  const std::size_t i = std::clamp<std::size_t>(next, 1, times.size() - 1);
  return 2.0 * arc_between(quaternions[i - 1], quaternions[i]).norm() / (times[i] - times[i - 1]);
}

}  // namespace

std::optional<TimedValue> peak_among(const TimedValue& a, const TimedValue& b,
                                     const TimedValue& c) {
  const double early = b.time - a.time;
  const double late = c.time - b.time;
  const double rise = (b.value - a.value) / early;
  const double bend = ((c.value - b.value) / late - rise) / (early + late);
  const double slope = rise + bend * early;
  const double shift = -slope / (2.0 * bend);
  if (!(bend < 0.0 && shift > -early && shift < late)) return std::nullopt;
  return TimedValue{b.time + shift, b.value + slope * shift / 2.0};
}

std::size_t steps_in(const Track& track, const TimeSpan& span) {
  const auto times = track.series().times();
  const auto first = std::upper_bound(times.begin(), times.end(), span.start);
  return std::lower_bound(first, times.end(), span.stop) - first + 1;
}

std::vector<StepBlock> step_blocks(const Track& track, std::span<const TimeSpan> spans,
                                   std::size_t steps) {
  // A step that only the rates resolve can have 30 times the slices of any other.
  if (track.unresolved_rate()) steps = steps / 16 + 1;
  const auto times = track.series().times();
  std::vector<StepBlock> blocks;
  std::size_t room = 0;
  for (const TimeSpan& span : spans) {
    auto next = std::upper_bound(times.begin(), times.end(), span.start);
    const auto end = std::lower_bound(next, times.end(), span.stop);
    for (double start = span.start; start < span.stop;) {
      if (room == 0) {
        blocks.push_back({{&span, 1}, {start, start}});
        room = steps;
      }
      const std::size_t left = end - next + 1;
      const std::size_t taken = std::min(room, left);
      next = taken == left ? end : next + static_cast<std::ptrdiff_t>(taken);
      start = taken == left ? span.stop : *(next - 1);
      room -= taken;
      StepBlock& block = blocks.back();
      block.steps += taken;
      block.spans = {block.spans.data(), &span + 1};
      block.extent.stop = start;
      block.samples_passed = next - times.begin();
    }
  }
  return blocks;
}

std::vector<Slice> slices_of(const Track& track, const StepBlock& block, const Slicing& slicing) {
  const Series& series = track.series();
  const auto times = series.times();
  const bool is_nearest = track.options().method == Method::nearest;
  const double least_rate = track.unresolved_rate().value_or(Angle()).radians();
  std::vector<Slice> slices;
  slices.reserve(block.steps);
  const auto cut = [&](double start, double stop, double rate, std::size_t step) {
    const double turn = rate * (stop - start);
    if (turn <= slicing.most_turn.radians()) {
      if (start < stop) slices.push_back({{start, stop}, turn, step});
      return;
    }
    const double count = std::clamp(std::ceil(turn / slicing.most_turn.radians()), 1.0,
                                    static_cast<double>(slicing.most_in_a_step));
    double from = start;
    for (int k = 1; from < stop; ++k) {
      const double to = std::min(std::lerp(start, stop, k / count), stop);
      if (to > from) slices.push_back({{from, to}, turn / count, step});
      from = to;
    }
  };
  for (const TimeSpan& span : block.spans) {
    double start = std::max(span.start, block.extent.start);
    const double end = std::min(span.stop, block.extent.stop);
    std::size_t next = std::upper_bound(times.begin(), times.end(), start) - times.begin();
    for (; start < end; ++next) {
      const double stop = next < times.size() ? std::min(times[next], end) : end;
      if (is_nearest && next > 0 && next < times.size()) {
        const double change = std::clamp(std::midpoint(times[next - 1], times[next]), start, stop);
        cut(start, change, 0.0, next);
        cut(change, stop, 0.0, next);
      } else {
        cut(start, stop,
            slicing.needs_turns ? std::max(rate_before(series, next), least_rate) : 0.0, next);
      }
      start = stop;
    }
  }
  return slices;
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
