#include "aspect/rates.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "aspect/frames.hpp"

namespace attitude::detail {
namespace {

bool has_one_rate_a_step(const Track& track) {
  const Method method = track.options().method;
  return method == Method::nearest || (method == Method::slerp && !track.unresolved_rate());
}

// Noise over a very short step is no rate: 0.5 arcsec in a microsecond would be 140 deg/s. A step
// that is short by both of these measures is therefore taken together with the next. Over 0.1 s an
// arcsec of noise is 10 arcsec/s, far below any slew, and jittered times keep a quarter of a step.
constexpr double short_step_seconds = 0.1;
constexpr double short_step_share = 0.25;

// `nodes` has one for each step.
double peak_rate_of(std::span<const RateNode> nodes, double least_seconds) {
  double peak = 0.0;
  Eigen::Vector3d turn = Eigen::Vector3d::Zero();
  double seconds = 0.0;
  for (const RateNode& node : nodes) {
    turn += node.seconds * node.in_body;
    seconds += node.seconds;
    if (seconds < least_seconds) continue;
    peak = std::max(peak, turn.norm() / seconds);
    turn.setZero();
    seconds = 0.0;
  }
  return peak;
}

std::vector<Slice> whole_steps(std::span<const Slice> slices) {
  std::vector<Slice> steps;
  for (const Slice& slice : slices) {
    if (steps.empty() || steps.back().step != slice.step ||
        steps.back().span.stop != slice.span.start)
      steps.push_back(slice);
    steps.back().span.stop = slice.span.stop;
  }
  return steps;
}

Slicing slicing_for_rates(const Track& track) {
  return {.needs_turns = !has_one_rate_a_step(track)};
}

}  // namespace

std::vector<RateNode> rates_in(const Track& track, std::span<const Slice> slices,
                               bool middles_only) {
  static constexpr std::array<RulePoint, 1> middle = {{{0.5, 1.0}}};
  std::vector<RateNode> nodes;
  std::vector<double> times;
  nodes.reserve(slices.size());
  times.reserve(slices.size());
  for (const Slice& slice : slices) {
    double start = slice.span.start;
    for (const auto& [part, weight] : middles_only ? middle : rule_for(slice)) {
      times.push_back(slice.at(part));
      nodes.push_back({start, weight * slice.span.duration(), Eigen::Vector3d::Zero(),
                       Eigen::Vector3d::Zero()});
      start += nodes.back().seconds;
    }
  }
  std::vector<double> rates(3 * times.size());
  std::vector<Flags> flags(times.size());
  const auto attitudes = attitudes_at(track, times, {.angular_velocities = rates, .flags = flags});
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    nodes[i].in_body = Eigen::Vector3d(&rates[3 * i]);
    nodes[i].on_sky = matrix_of(attitudes[i]) * nodes[i].in_body;
    nodes[i].flags = flags[i];
  }
  std::erase_if(nodes, [](const RateNode& node) { return std::isnan(node.in_body.sum()); });
  return nodes;
}

RateSums sum_rates(const Track& track, std::span<const TimeSpan> spans) {
  double duration = 0.0;
  double steps = 0.0;
  for (const TimeSpan& span : spans) {
    duration += span.duration();
    steps += static_cast<double>(steps_in(track, span));
  }
  const double least_seconds = std::min(short_step_seconds, short_step_share * duration / steps);
  RateSums total;
  for_each_slice_block(
      track, spans, slicing_for_rates(track),
      [&](std::span<const Slice> slices) {
        const std::vector<RateNode> nodes = rates_in(track, slices, has_one_rate_a_step(track));
        RateSums sums;
        sums.peak_rate =
            has_one_rate_a_step(track)
                ? peak_rate_of(nodes, least_seconds)
                : peak_rate_of(rates_in(track, whole_steps(slices), true), least_seconds);
        for (const RateNode& node : nodes) {
          if (node.is_spike()) continue;
          sums.in_body += node.seconds * node.in_body;
          sums.on_sky += node.seconds * node.on_sky;
          sums.path += node.seconds * node.in_body.norm();
          sums.seconds += node.seconds;
        }
        return sums;
      },
      [&total](const RateSums& sums) {
        total.in_body += sums.in_body;
        total.on_sky += sums.on_sky;
        total.path += sums.path;
        total.seconds += sums.seconds;
        total.peak_rate = std::max(total.peak_rate, sums.peak_rate);
      });
  return total;
}

std::optional<Spin> mean_spin(const Track& track, std::span<const TimeSpan> spans,
                              const RateSums& sums) {
  if (!(sums.on_sky.norm() > 0.0)) return std::nullopt;
  const Eigen::Vector3d axis = sums.on_sky.normalized();
  double squares = 0.0;
  for_each_slice_block(
      track, spans, slicing_for_rates(track),
      [&](std::span<const Slice> slices) {
        double sum = 0.0;
        for (const RateNode& node : rates_in(track, slices, has_one_rate_a_step(track))) {
          const double angle = std::atan2(node.on_sky.cross(axis).norm(), node.on_sky.dot(axis));
          if (!node.is_spike()) sum += node.seconds * angle * angle;
        }
        return sum;
      },
      [&squares](double sum) { squares += sum; });
  const Coordinates system =
      track.has_pointings() ? track.options().coordinates : Coordinates::icrs;
  return Spin{Direction::from_vector(coordinates_from_icrs(system).apply(axis)),
              sums.in_body.normalized(), Angle::from_radians(sums.on_sky.norm() / sums.seconds),
              Angle::from_radians(std::sqrt(squares / sums.seconds))};
}

}  // namespace attitude::detail
