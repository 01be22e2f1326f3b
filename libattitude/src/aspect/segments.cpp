#include "attitude/aspect/segments.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "aspect/rates.hpp"
#include "aspect/slices.hpp"
#include "aspect/spin_axes.hpp"
#include "aspect/steadiness.hpp"
#include "series/given_rates.hpp"

namespace attitude {
namespace {

using detail::MotionSpan;

std::vector<MotionSpan> with_spins_apart(const Track& track, const MotionSpan& whole,
                                         const SteadyOptions& options) {
  if (whole.motion != Motion::slew) return {whole};
  std::vector<MotionSpan> parts;
  double start = whole.span.start;
  for (const detail::SpinStretch& spin : detail::spin_stretches(track, whole.span, options)) {
    if (start < spin.span.start) parts.push_back({Motion::slew, {start, spin.span.start}});
    parts.push_back({Motion::spin, spin.span});
    start = spin.span.stop;
  }
  if (start < whole.span.stop) parts.push_back({Motion::slew, {start, whole.span.stop}});
  return parts;
}

// The shortest way across each run of spikes that has a good sample on both sides, in radians.
double turn_across_spikes(const Series& series, const TimeSpan& span) {
  const auto times = series.times();
  const auto flags = series.flags();
  const std::size_t end = std::ranges::upper_bound(times, span.stop) - times.begin();
  double turn = 0.0;
  std::size_t good = end;
  for (std::size_t i = std::ranges::lower_bound(times, span.start) - times.begin(); i < end; ++i) {
    if ((flags[i] & flag::spike) != 0) continue;
    if (good + 1 < i)
      turn += 2.0 * detail::arc_between(series.quaternions()[good], series.quaternions()[i]).norm();
    good = i;
  }
  return turn;
}

void measure_segment(const Track& track, Segment& segment) {
  const std::span one(&segment.span, 1);
  segment.mean = mean_pointing(track, one);
  const auto ends = track.quaternions(std::array{segment.span.start, segment.span.stop});
  segment.turn = Angle::from_radians(2.0 * detail::arc_between(ends[0], ends[1]).norm());
  const detail::RateSums sums = detail::sum_rates(track, one);
  segment.peak_rate = Angle::from_radians(sums.peak_rate);
  if (segment.motion == Motion::spin) segment.spin = detail::mean_spin(track, one, sums);
  // A spinner may turn over half way round during a run of spikes, but its rate is known.
  const double path = segment.spin ? sums.path * segment.span.duration() / sums.seconds
                                   : sums.path + turn_across_spikes(track.series(), segment.span);
  segment.path = std::max(Angle::from_radians(path), segment.turn);
}

// A long segment uses all the threads itself. Short ones share them.
void measure_segments(const Track& track, std::span<Segment> segments) {
  const auto is_long = [&track](const Segment& segment) {
    return detail::step_blocks(track, {&segment.span, 1}, detail::usual_block_steps).size() > 1;
  };
  for (auto next = segments.begin(); next != segments.end();) {
    const std::span some(next, std::find_if(next, segments.end(), is_long));
    detail::for_each_chunk(some.size(), 4, track.options().threads,
                           [&](const detail::Chunk& chunk) {
                             for (Segment& segment : some.subspan(chunk.begin, chunk.size()))
                               measure_segment(track, segment);
                           });
    next += std::ssize(some);
    if (next != segments.end()) measure_segment(track, *next++);
  }
}

}  // namespace

std::string_view to_string(Motion motion) {
  constexpr std::array<std::string_view, 4> names = {"steady", "slew", "stuck", "spin"};
  return names.at(static_cast<int>(motion));
}

std::vector<Segment> find_segments(const Track& track, const SteadyOptions& options) {
  return find_segments(track, track.spans(), options);
}

std::vector<Segment> find_segments(const Track& track, std::span<const TimeSpan> spans,
                                   const SteadyOptions& options) {
  const detail::Stage stage("finding segments");
  const std::vector<TimeSpan> wanted = unite(spans);
  std::vector<Segment> segments;
  auto first = wanted.begin();
  const auto is_wanted = [&](const TimeSpan& span) {
    while (first != wanted.end() && first->stop <= span.start) ++first;
    return first != wanted.end() && first->start < span.stop;
  };
  for (const MotionSpan& whole : detail::divide_by_steadiness(track, options)) {
    if (!is_wanted(whole.span)) continue;
    for (const auto& [motion, span] : with_spins_apart(track, whole, options)) {
      if (!is_wanted(span)) continue;
      for (auto part = first; part != wanted.end() && part->start < span.stop; ++part) {
        const TimeSpan cut{std::max(span.start, part->start), std::min(span.stop, part->stop)};
        if (cut.duration() > 0.0) segments.push_back({motion, cut});
      }
    }
  }
  measure_segments(track, segments);
  return segments;
}

std::vector<TimeSpan> steady_spans(const Track& track, const SteadyOptions& options) {
  std::vector<TimeSpan> spans;
  for (const auto& [motion, span] : detail::divide_by_steadiness(track, options)) {
    if (motion == Motion::steady) spans.push_back(span);
  }
  return spans;
}

}  // namespace attitude
