#include "attitude/aspect/segments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "aspect/slices.hpp"
#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "series/given_rates.hpp"

namespace attitude {
namespace {

struct MotionSpan {
  Motion motion;
  TimeSpan span;
};

class Divider {
 public:
  Divider(const Track& track, const SteadyOptions& options)
      : track_(track),
        times_(track.series().times()),
        quaternions_(track.series().quaternions()),
        flags_(track.series().flags()),
        options_(options) {
    if (!(options.rate.radians() > 0.0 && options.window > 0.0 && options.min_duration >= 0.0) ||
        !std::isfinite(options.rate.radians() + options.window)) {
      throw UsageError(fmt::format(
          "a steady rate of {} arcsec/s, window of {} s and duration of {} s are not possible; the "
          "first two must be finite and above 0, and the last at least 0",
          options.rate.arcsec(), options.window, options.min_duration));
    }
  }

  std::vector<MotionSpan> divide() const {
    std::vector<MotionSpan> all;
    for (const TimeSpan& span : track_.spans()) {
      const std::size_t first = std::ranges::lower_bound(times_, span.start) - times_.begin();
      const std::size_t end = std::ranges::upper_bound(times_, span.stop) - times_.begin();
      std::vector<MotionSpan> found;
      std::size_t from = first;
      for (std::size_t i = first; i + 1 < end; ++i) {
        const std::optional<Motion> known = interruption(i);
        if (!known) continue;
        divide_smooth(from, i, found);
        extend(found, {*known, {times_[i], times_[i + 1]}});
        from = i + 1;
      }
      divide_smooth(from, end - 1, found);
      std::vector<MotionSpan> joined;
      for (std::size_t k = 0; k < found.size(); ++k) {
        const bool by_slew = (k > 0 && found[k - 1].motion == Motion::slew) ||
                             (k + 1 < found.size() && found[k + 1].motion == Motion::slew);
        const bool brief = found[k].motion == Motion::steady && by_slew &&
                           found[k].span.duration() < options_.min_duration;
        extend(joined, {brief ? Motion::slew : found[k].motion, found[k].span});
      }
      all.insert(all.end(), joined.begin(), joined.end());
    }
    return all;
  }

 private:
  static void extend(std::vector<MotionSpan>& found, const MotionSpan& next) {
    if (found.empty() || found.back().motion != next.motion) found.push_back(next);
    found.back().span.stop = next.span.stop;
  }

  // In radians, with the sample before a spike in its place.
  double turn(std::size_t from, std::size_t to) const {
    const auto at = [this](std::size_t i) {
      return quaternions_[i > 0 && (flags_[i] & flag::spike) != 0 ? i - 1 : i];
    };
    return 2.0 * detail::arc_between(at(from), at(to)).norm();
  }

  // The steps that no window reaches across.
  std::optional<Motion> interruption(std::size_t i) const {
    if (((flags_[i] | flags_[i + 1]) & flag::stuck) != 0) return Motion::stuck;
    return may_be_aliased(i) ? std::optional(Motion::slew) : std::nullopt;
  }

  // Whole turns between two samples look like rest.
  bool may_be_aliased(std::size_t i) const {
    if (!track_.unresolved_rate() && !track_.options().fastest_turn) return false;
    const Attitude middle = track_.at((times_[i] + times_[i + 1]) / 2.0);
    return (middle.flags & flag::ambiguous_turn) != 0 ||
           middle.angular_velocity.norm() * (times_[i + 1] - times_[i]) > 3.0;
  }

  void divide_smooth(std::size_t first, std::size_t last, std::vector<MotionSpan>& found) const {
    const double rate = options_.rate.radians();
    std::size_t from = first;
    std::size_t to = first;
    for (std::size_t i = first; i < last; ++i) {
      // At the ends the window moves inwards, so that it stays as long.
      const double centred = (times_[i] + times_[i + 1] - options_.window) / 2.0;
      const double start =
          std::max(std::min(centred, times_[last] - options_.window), times_[first]);
      while (from < i && times_[from + 1] <= start) ++from;
      while (to <= i || (to < last && times_[to] < start + options_.window)) ++to;
      const double allowed = rate * (times_[to] - times_[from]);
      // The step's own samples count too: a swing may come back within the window.
      const bool is_steady =
          turn(from, to) <= allowed && turn(from, i + 1) <= allowed && turn(i, to) <= allowed;
      extend(found, {is_steady ? Motion::steady : Motion::slew, {times_[i], times_[i + 1]}});
    }
  }

  const Track& track_;
  std::span<const double> times_;
  std::span<const Quaternion> quaternions_;
  std::span<const Flags> flags_;
  SteadyOptions options_;
};

void measure_segment(const Track& track, Segment& segment) {
  const std::span one(&segment.span, 1);
  segment.mean = mean_pointing(track, one);
  const auto ends = track.quaternions(std::array{segment.span.start, segment.span.stop});
  segment.turn = Angle::from_radians(2.0 * detail::arc_between(ends[0], ends[1]).norm());
  double peak = 0.0;
  detail::for_each_slice_block(
      track, one, {.most_in_a_step = 1}, [&](std::span<const TimeSpan> slices) {
        std::vector<double> rates(3 * slices.size());
        track.evaluate(detail::times_in_slices(slices, {0.5}), {.angular_velocities = rates}, 1);
        for (std::size_t i = 0; i < slices.size(); ++i)
          peak = std::fmax(peak, Eigen::Vector3d(&rates[3 * i]).norm());
      });
  segment.peak_rate = Angle::from_radians(peak);
}

}  // namespace

std::string_view to_string(Motion motion) {
  constexpr std::array<std::string_view, 3> names = {"steady", "slew", "stuck"};
  return names.at(static_cast<int>(motion));
}

std::vector<Segment> find_segments(const Track& track, const SteadyOptions& options) {
  return find_segments(track, track.spans(), options);
}

std::vector<Segment> find_segments(const Track& track, std::span<const TimeSpan> spans,
                                   const SteadyOptions& options) {
  const std::vector<TimeSpan> wanted = unite(spans);
  std::vector<Segment> segments;
  auto first = wanted.begin();
  for (const auto& [motion, span] : Divider(track, options).divide()) {
    while (first != wanted.end() && first->stop <= span.start) ++first;
    for (auto part = first; part != wanted.end() && part->start < span.stop; ++part) {
      const TimeSpan cut{std::max(span.start, part->start), std::min(span.stop, part->stop)};
      if (cut.duration() > 0.0) segments.push_back({motion, cut});
    }
  }
  detail::for_each_chunk(segments.size(), 4, track.options().threads,
                         [&](const detail::Chunk& chunk) {
                           for (std::size_t i = chunk.begin; i < chunk.end; ++i)
                             measure_segment(track, segments[i]);
                         });
  return segments;
}

std::vector<TimeSpan> steady_spans(const Track& track, const SteadyOptions& options) {
  std::vector<TimeSpan> spans;
  for (const auto& [motion, span] : Divider(track, options).divide()) {
    if (motion == Motion::steady) spans.push_back(span);
  }
  return spans;
}

}  // namespace attitude
