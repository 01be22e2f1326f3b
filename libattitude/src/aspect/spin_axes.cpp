// A spin axis is steady where it moves no faster than a steady pointing may. The angular velocity
// itself circles about that axis as the spacecraft nutates, and carries the noise of the samples,
// so it is first averaged. How long that takes is not known beforehand. It is therefore averaged
// over times that double, as in a Gaussian pyramid (Burt and Adelson 1983, IEEE Trans. Commun. 31,
// 532; from memory), and the shortest time at which the axis comes to rest is used.
#include "aspect/spin_axes.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "aspect/frames.hpp"
#include "aspect/rates.hpp"

namespace attitude::detail {
namespace {

// A cell of any level but the first is an average over about four times its spacing.
constexpr double cells_in_an_average = 4.0;
// With fewer speeds than this, nothing can be said of how they are distributed.
constexpr std::size_t least_speeds = 4;
// The speed of an axis that is not known, in rad/s. It exceeds any limit, and can be halved.
constexpr float unknown_speed = 1e30F;

// The mean angular velocity on the sky in cells of equal length, and the speed of its direction.
struct AxisLevel {
  double origin = 0.0;  // The middle of the first cell.
  double spacing = 0.0;
  std::vector<Eigen::Vector3d> rates;  // Zero if only spikes lie there, NaN at an ambiguous turn.
  std::vector<float> speeds;           // In rad/s, between each cell and the next.

  double time_of_speed(double index) const { return origin + (index + 0.5) * spacing; }
  // The first speed at or after a time.
  std::size_t speed_from(double time) const {
    return static_cast<std::size_t>(std::clamp(std::ceil((time - origin) / spacing - 0.5), 0.0,
                                               static_cast<double>(speeds.size())));
  }

  void find_speeds() {
    speeds.reserve(rates.size());
    Eigen::Vector3d last = rates[0].normalized();
    for (std::size_t i = 1; i < rates.size(); ++i) {
      check_in_at(i);
      const Eigen::Vector3d now = rates[i].isZero(0.0) ? last : rates[i] / rates[i].norm();
      // The chord stands for the angle, since only small angles are near the limit.
      const double speed = last.isZero(0.0) ? 0.0 : (now - last).norm() / spacing;
      speeds.push_back(std::isnan(speed) ? unknown_speed : static_cast<float>(speed));
      last = now;
    }
  }

  // The binomial weights damp a nutation by the cube of its period over the spacing.
  AxisLevel coarser() const {
    AxisLevel next{origin + 1.5 * spacing, 2.0 * spacing};
    next.rates.reserve(rates.size() / 2);
    for (std::size_t i = 0; i + 3 < rates.size(); i += 2)
      next.rates.emplace_back((rates[i] + rates[i + 3] + 3.0 * (rates[i + 1] + rates[i + 2])) /
                              8.0);
    return next;
  }
};

// A cell for each step, so that no nutation is aliased that the samples resolve. Cells of a 32nd of
// the window are short enough even so, and their number is limited to bound the memory.
AxisLevel finest_level(const Track& track, const TimeSpan& span, double window) {
  constexpr double cells_always_allowed = 524288.0;  // With all levels, they take 28 MiB.
  const auto steps = static_cast<double>(steps_in(track, span));
  const double count = std::clamp(std::min(steps, std::ceil(32.0 * span.duration() / window)), 1.0,
                                  std::max(cells_always_allowed, std::ceil(steps / 8.0)));
  const double spacing = span.duration() / count;
  AxisLevel level{span.start + spacing / 2.0, spacing};
  level.rates.assign(static_cast<std::size_t>(count), Eigen::Vector3d::Zero());
  // Less of a cell than this is only the rounding of the times.
  constexpr double least_share = 1e-4;
  const auto spread_over_cells = [&](const RateNode& node) {
    const double from = (node.start - span.start) / spacing;
    const double to = std::min(from + node.seconds / spacing, count);
    const bool is_known = (node.flags & flag::ambiguous_turn) == 0;
    for (auto cell = static_cast<std::size_t>(from); static_cast<double>(cell) < to; ++cell) {
      const auto edge = static_cast<double>(cell);
      const double share = std::min(to, edge + 1.0) - std::max(from, edge);
      if (share < least_share && to - from > 0.5) continue;
      level.rates[cell] += (is_known ? share : std::nan("")) * node.on_sky;
    }
  };
  // No cell is shorter than the mean step, so the middle of a step stands for it, unless it holds
  // whole turns.
  const bool has_whole_turns = track.unresolved_rate().has_value();
  for_each_slice_block(
      track, {&span, 1}, {.needs_turns = has_whole_turns},
      [&](std::span<const Slice> slices) { return rates_in(track, slices, !has_whole_turns); },
      [&](const std::vector<RateNode>& nodes) {
        for (const RateNode& node : nodes) {
          if (!node.is_spike()) spread_over_cells(node);
        }
      });
  return level;
}

double quantile_of(std::span<const float> speeds, double fraction) {
  std::vector<float> copy(speeds.begin(), speeds.end());
  const auto rank =
      copy.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<double>(copy.size()));
  std::nth_element(copy.begin(), rank, copy.end());
  return *rank;
}

class AxisSearch {
 public:
  AxisSearch(const Track& track, const TimeSpan& span, const SteadyOptions& options)
      : times_(track.series().times()), options_(options) {
    levels_.push_back(finest_level(track, span, options.window));
    // A slew that avoids the Sun can take over a half turn, but none takes a whole one.
    if (levels_[0].rates.size() < 2 || path_in(span) < 2.0 * std::numbers::pi) return;
    while (levels_.back().rates.size() >= 2 * least_speeds + 4)
      levels_.push_back(levels_.back().coarser());
    std::size_t first = 0;
    while (first + 1 < levels_.size() &&
           cells_in_an_average * levels_[first].spacing < options.window)
      ++first;
    for (std::size_t k = first; k < levels_.size(); ++k) levels_[k].find_speeds();
    search(span, first, true);
  }

  std::vector<SpinStretch> take() { return std::move(found_); }

 private:
  struct Scale {
    std::size_t level = 0;
    double limit = 0.0;  // The fastest that a steady axis moves there, in rad/s.
  };

  double path_in(const TimeSpan& span) const {
    const AxisLevel& level = levels_[0];
    const auto count = static_cast<double>(level.rates.size());
    const auto cell_at = [&](double time) {
      return static_cast<std::size_t>(
          std::clamp(std::ceil((time - level.origin) / level.spacing), 0.0, count));
    };
    double path = 0.0;
    for (std::size_t i = cell_at(span.start), end = cell_at(span.stop); i < end; ++i)
      path += std::fmax(level.rates[i].norm(), 0.0);  // fmax skips NaN.
    return path * level.spacing;
  }

  std::span<const float> speeds_in(std::size_t level, const TimeSpan& span) const {
    const std::size_t begin = levels_[level].speed_from(span.start);
    return std::span(levels_[level].speeds)
        .subspan(begin, levels_[level].speed_from(span.stop) - begin);
  }

  // The lower quartile of the speeds measures the noise and the nutation, even if the axis slews
  // for most of the time.
  std::optional<Scale> choose_scale(const TimeSpan& span, std::size_t first, bool is_whole) const {
    // Beside a spin that was found, the averages at each end of the span reach into that spin.
    const std::size_t needed = is_whole ? 1 : 2 * least_speeds;
    std::vector<double> quartiles;
    for (std::size_t k = first; k < levels_.size() && speeds_in(k, span).size() >= needed; ++k)
      quartiles.push_back(quantile_of(speeds_in(k, span), 0.25));
    if (quartiles.empty()) return std::nullopt;
    // Gaussian noise with a quartile of an eighth of the limit exceeds the limit once in 1e8. An
    // axis that drifts never gets that slow, and averaging stops where it no longer helps much.
    const double rate = options_.rate.radians();
    const double enough = std::max(rate / 8.0, 1.5 * std::ranges::min(quartiles));
    std::size_t k = 0;
    while (quartiles[k] > enough) ++k;
    if (!is_whole)
      return quartiles[k] <= rate / 2.0 ? std::optional(Scale{first + k, rate}) : std::nullopt;
    // If the span ends before the noise is averaged away, only what stands out from it is a slew.
    // Gaussian noise exceeds four times its median speed once in 65,000.
    const bool is_cut_short =
        k > 0 && k + 1 == quartiles.size() && quartiles[k] < quartiles[k - 1] / 2.0;
    const double noise = is_cut_short ? 4.0 * quantile_of(speeds_in(first + k, span), 0.5) : 0.0;
    return Scale{first + k, noise < 1.0 ? std::max(rate, noise) : rate};
  }

  // Where a slew starts or stops. Averaging turns a sudden start into a ramp, which passes half
  // its height at the true time. `outer` is the slew's speed next to the rest, and `way` leads in.
  double edge_of_slew(const AxisLevel& level, std::size_t outer, int way) const {
    const auto speed = [&](int cells) -> double {
      const std::size_t i = outer + std::ptrdiff_t{way} * cells;
      return i < level.speeds.size() ? level.speeds[i] : 0.0;
    };
    const double half = std::max({speed(0), speed(1), speed(2)}) / 2.0;
    int inner = 0;
    while (speed(inner) < half) ++inner;
    const double back =
        std::min((speed(inner) - half) / std::abs(speed(inner) - speed(inner - 1)), 1.0);
    const double time = level.time_of_speed(static_cast<double>(outer) + way * (inner - back));
    const auto after =
        std::clamp(std::ranges::lower_bound(times_, time), times_.begin() + 1, times_.end() - 1);
    return *after - time < time - *(after - 1) ? *after : *(after - 1);
  }

  // From the cells on both sides of the speeds [begin, end). Empty unless they make a spin.
  std::optional<SpinStretch> stretch_of(const Scale& scale, std::size_t begin, std::size_t end,
                                        const TimeSpan& span) const {
    const AxisLevel& level = levels_[scale.level];
    const auto cells = std::span(level.rates).subspan(begin, end + 1 - begin);
    const auto count = static_cast<double>(cells.size());
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    for (const Eigen::Vector3d& rate : cells) sum += rate;
    if (span.duration() < options_.min_duration ||
        !is_spin(sum.norm() / count * span.duration(), path_in(span)))
      return std::nullopt;
    const Eigen::Vector3d axis = sum.normalized();
    double squares = 0.0;
    for (const Eigen::Vector3d& rate : cells)
      squares += rate.isZero(0.0) ? 0.0 : (rate.normalized() - axis).squaredNorm();
    const double smoothing = std::max(options_.window, cells_in_an_average * level.spacing);
    const double resolution = scale.limit * std::max(options_.window, level.spacing);
    return SpinStretch{span, axis, std::sqrt(squares / count), resolution, smoothing};
  }

  // The spins in a span, judged by the speeds [first, last) of one level.
  std::vector<SpinStretch> rests_in(const TimeSpan& span, const Scale& scale, std::size_t first,
                                    std::size_t last) const {
    const AxisLevel& level = levels_[scale.level];
    std::vector<SpinStretch> rests;
    for (std::size_t begin = first, end = first; begin < last; begin = ++end) {
      while (end < last && level.speeds[end] <= scale.limit) ++end;
      if (end == begin) continue;
      check_in();
      const double start = begin == first ? span.start : edge_of_slew(level, begin - 1, -1);
      const double stop = end == last ? span.stop : edge_of_slew(level, end, 1);
      const TimeSpan rest{std::max(start, rests.empty() ? span.start : rests.back().span.stop),
                          std::min(stop, span.stop)};
      if (const auto stretch = stretch_of(scale, begin, end, rest)) rests.push_back(*stretch);
    }
    return rests;
  }

  // What is left between the spins is searched again with longer averages, because a manoeuvre can
  // leave a nutation behind, and the noise can change.
  void search(const TimeSpan& span, std::size_t first_level, bool is_whole) {
    const std::optional<Scale> scale = choose_scale(span, first_level, is_whole);
    if (!scale) return;
    const AxisLevel& level = levels_[scale->level];
    double searched = span.start;
    for (const SpinStretch& rest :
         rests_in(span, *scale, level.speed_from(span.start), level.speed_from(span.stop))) {
      search({searched, rest.span.start}, scale->level + 1, false);
      add_without_slow_slews(rest, scale->level + 1);
      searched = rest.span.stop;
    }
    search({searched, span.stop}, scale->level + 1, false);
  }

  // A slew of the axis can stay below the limit, because it is slow or because a long average has
  // spread it out. In longer averages still, it stands out from the time when the axis rests. An
  // even drift does not.
  void add_without_slow_slews(const SpinStretch& stretch, std::size_t first_level) {
    constexpr std::size_t reach = 2;  // So many speeds at each end reach outside the stretch.
    constexpr double quartiles_of_noise = 10.0;  // Gaussian noise exceeds this once in 1e12.
    for (std::size_t k = first_level; k < levels_.size(); ++k) {
      const auto all = speeds_in(k, stretch.span);
      if (all.size() < 2 * (least_speeds + reach)) break;
      const auto inner = all.subspan(reach, all.size() - 2 * reach);
      // A move of a few times what the options allow in a window is never a slew of this kind.
      constexpr double windows_allowed = 4.0;
      const double least =
          windows_allowed * options_.rate.radians() * options_.window / levels_[k].spacing;
      const Scale scale{k, std::max(least, quartiles_of_noise * quantile_of(inner, 0.25))};
      // A slew that only just exceeds the limit would break into pieces.
      if (*std::max_element(inner.begin(), inner.end()) <= 2.0 * scale.limit) continue;
      const std::size_t first = levels_[k].speed_from(stretch.span.start) + reach;
      for (const SpinStretch& rest : rests_in(stretch.span, scale, first, first + inner.size()))
        add_without_slow_slews(rest, k + 1);
      return;
    }
    add(stretch);
  }

  // A brief disturbance that leaves the axis where it was, such as a bad sample, is no slew. The
  // averages spread it out, so brief means a few of them.
  void add(const SpinStretch& next) {
    constexpr double brief_averages = 3.0;
    if (found_.empty() || !found_.back().shares_axis_with(next) ||
        next.span.start - found_.back().span.stop >
            brief_averages * std::max(found_.back().smoothing, next.smoothing)) {
      found_.push_back(next);
      return;
    }
    SpinStretch& joined = found_.back();
    const double share = next.span.duration() / (joined.span.duration() + next.span.duration());
    const double apart = (next.axis - joined.axis).norm();
    joined.spread =
        std::sqrt(std::lerp(std::pow(joined.spread, 2), std::pow(next.spread, 2), share) +
                  share * (1.0 - share) * apart * apart);
    joined.axis = (joined.axis + share * (next.axis - joined.axis)).normalized();
    joined.resolution = std::max(joined.resolution, next.resolution);
    joined.smoothing = std::max(joined.smoothing, next.smoothing);
    joined.span.stop = next.span.stop;
  }

  std::span<const double> times_;
  SteadyOptions options_;
  std::vector<AxisLevel> levels_;
  std::vector<SpinStretch> found_;
};

}  // namespace

// An axis that drifts evenly ends the square root of 3 times its spread from its mean.
bool SpinStretch::shares_axis_with(const SpinStretch& other) const {
  return radians_between(axis, other.axis) <=
         std::max(resolution, other.resolution) + 2.0 * (spread + other.spread);
}

std::vector<SpinStretch> spin_stretches(const Track& track, const TimeSpan& span,
                                        const SteadyOptions& options) {
  if (!(span.duration() > 0.0) || span.duration() < options.min_duration) return {};
  return AxisSearch(track, span, options).take();
}

}  // namespace attitude::detail
