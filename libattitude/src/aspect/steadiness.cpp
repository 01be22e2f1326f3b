#include "aspect/steadiness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "attitude/core/error.hpp"
#include "core/watch.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

class Divider {
 public:
  Divider(const Track& track, const SteadyOptions& options)
      : track_(track),
        times_(track.series().times()),
        quaternions_(track.series().quaternions()),
        flags_(track.series().flags()),
        options_(options) {}

  std::vector<MotionSpan> divide() const {
    std::vector<MotionSpan> all;
    for (const TimeSpan& span : track_.spans()) {
      const std::size_t first = std::ranges::lower_bound(times_, span.start) - times_.begin();
      const std::size_t end = std::ranges::upper_bound(times_, span.stop) - times_.begin();
      std::vector<MotionSpan> found;
      std::size_t from = first;
      for (std::size_t i = first; i + 1 < end; ++i) {
        check_in_at(i);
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

  // Adds the steps from one sample to another, if there are any.
  void extend(std::vector<MotionSpan>& found, bool is_steady, std::size_t from,
              std::size_t to) const {
    if (from < to)
      extend(found, {is_steady ? Motion::steady : Motion::slew, {times_[from], times_[to]}});
  }

  bool is_spike(std::size_t i) const { return (flags_[i] & flag::spike) != 0; }

  // There must be a later sample that is no spike.
  std::size_t next_good(std::size_t i) const {
    while (is_spike(++i)) {
    }
    return i;
  }

  // In radians.
  double turn(std::size_t from, std::size_t to) const {
    return 2.0 * arc_between(quaternions_[from], quaternions_[to]).norm();
  }

  // The steps that no window reaches across.
  std::optional<Motion> interruption(std::size_t i) const {
    if (((flags_[i] | flags_[i + 1]) & flag::stuck) != 0) return Motion::stuck;
    if (is_spike(i) || is_spike(i + 1)) return std::nullopt;
    return may_be_aliased(i) ? std::optional(Motion::slew) : std::nullopt;
  }

  // Whole turns between two samples look like rest.
  bool may_be_aliased(std::size_t i) const {
    if (!track_.unresolved_rate() && !track_.options().fastest_turn) return false;
    constexpr double nearly_a_half_turn = 3.0;  // Radians.
    const Attitude middle = track_.at((times_[i] + times_[i + 1]) / 2.0);
    return (middle.flags & flag::ambiguous_turn) != 0 ||
           middle.angular_velocity.norm() * (times_[i + 1] - times_[i]) > nearly_a_half_turn;
  }

  // Spikes at either end have no good sample beyond them to show that the pointing goes on. They
  // belong to it only if they are no further from it than it may move in a window.
  void divide_smooth(std::size_t first, std::size_t last, std::vector<MotionSpan>& found) const {
    std::size_t first_good = first;
    std::size_t last_good = last;
    while (first_good < last && is_spike(first_good)) ++first_good;
    while (last_good > first_good && is_spike(last_good)) --last_good;
    if (first_good == last_good) {
      extend(found, false, first, last);
      return;
    }
    const std::vector<MotionSpan> inner = divide_good(first_good, last_good);
    const auto joins = [this](const MotionSpan& beside, std::size_t from, std::size_t to) {
      bool is_near = beside.motion == Motion::steady;
      for (std::size_t i = from; i < to; ++i)
        is_near = is_near && turn(i, i + 1) <= options_.rate.radians() * options_.window;
      return is_near;
    };
    extend(found, joins(inner.front(), first, first_good), first, first_good);
    for (const MotionSpan& one : inner) extend(found, one);
    extend(found, joins(inner.back(), last_good, last), last_good, last);
  }

  // Judges the steps from each sample that is no spike to the next such, as if the spikes were not
  // there. `first` and `last` are no spikes.
  std::vector<MotionSpan> divide_good(std::size_t first, std::size_t last) const {
    std::size_t from = first;
    std::size_t to = first;
    // The steps must be asked about in order.
    const auto is_slow = [&](std::size_t i, std::size_t next) {
      // At the ends the window moves inwards, so that it stays as long.
      const double centred = (times_[i] + times_[next] - options_.window) / 2.0;
      const double start =
          std::max(std::min(centred, times_[last] - options_.window), times_[first]);
      while (from < i && times_[next_good(from)] <= start) from = next_good(from);
      while (to < next || (to < last && times_[to] < start + options_.window)) to = next_good(to);
      const double allowed = options_.rate.radians() * (times_[to] - times_[from]);
      // The step's own samples count too: a swing may come back within the window.
      return turn(i, next) <= allowed && turn(from, to) <= allowed && turn(from, next) <= allowed &&
             turn(i, to) <= allowed;
    };
    std::vector<MotionSpan> found;
    bool before = true;
    bool now = is_slow(first, next_good(first));
    for (std::size_t i = first; i < last;) {
      check_in_at(i);
      const std::size_t next = next_good(i);
      const bool after = next == last ? i > first : is_slow(next, next_good(next));
      // A whole turn could hide among spikes, so a step across them needs rest on both sides.
      extend(found, now && (next == i + 1 || (before && after)), i, next);
      before = now;
      now = after;
      i = next;
    }
    return found;
  }

  const Track& track_;
  std::span<const double> times_;
  std::span<const Quaternion> quaternions_;
  std::span<const Flags> flags_;
  SteadyOptions options_;
};

}  // namespace

void check_steady_options(const SteadyOptions& options) {
  if (options.rate.radians() > 0.0 && options.window > 0.0 && options.min_duration >= 0.0 &&
      std::isfinite(options.rate.radians() + options.window))
    return;
  throw UsageError(fmt::format(
      "a steady rate of {} arcsec/s, window of {} s and duration of {} s are not possible; the "
      "first two must be finite and above 0, and the last at least 0",
      options.rate.arcsec(), options.window, options.min_duration));
}

std::vector<MotionSpan> divide_by_steadiness(const Track& track, const SteadyOptions& options) {
  check_steady_options(options);
  return Divider(track, options).divide();
}

}  // namespace attitude::detail
