#include "estimate/checks_of_gyro.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "estimate/algebra.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// The body's turn between two rows of a tracker, by the tracker and by the gyro.
struct TurnPair {
  Vector3d seen;
  Vector3d measured;
  double seconds;
};

std::vector<TurnPair> turns_over(const Problem& problem, std::span<const Measurement> rows,
                                 std::size_t stride) {
  constexpr std::size_t most_pairs = 200;
  constexpr std::size_t most_steps = 4096;
  const GyroPath& path = problem.path;
  const std::vector<Quaternion>& attitudes = problem.sensors.trackers[rows[0].sensor].quaternions;
  const Eigen::Matrix3d body_from_sensor =
      axes_of(problem.stated.body_from_sensors[rows[0].sensor]);
  std::vector<TurnPair> pairs;
  for (std::size_t i = 0; i + stride < rows.size(); i += rows.size() / most_pairs + 1) {
    const double from = rows[i].time + problem.stated.lag;
    const double to = rows[i + stride].time + problem.stated.lag;
    const auto arc = std::ranges::lower_bound(
        path.arcs, to, {}, [&path](const Run& one) { return path.times[one.end - 1]; });
    if (arc == path.arcs.end() || path.times[arc->begin] > from) continue;
    const std::size_t first = path.step_at(*arc, from);
    const std::size_t last = path.step_at(*arc, to);
    if (last - first > most_steps) continue;
    Vector3d measured = path.at(last, to).turn - path.at(first, from).turn;
    for (std::size_t step = first; step < last; ++step) measured += path.turns[step];
    pairs.push_back({body_from_sensor * radians_of(attitudes[rows[i].row].conjugate() *
                                                   attitudes[rows[i + stride].row]),
                     measured, to - from});
  }
  return pairs;
}

template <class Value>
double median_over(const std::vector<TurnPair>& pairs, Value value) {
  std::vector<double> values(pairs.size());
  std::ranges::transform(pairs, values.begin(), value);
  return median_of(values);
}

std::string likely_cause(double factor) {
  const auto is_near = [size = std::abs(factor)](double value) {
    return std::abs(size / value - 1.0) < 0.05;
  };
  std::string cause = factor < 0.0 ? "Its sign is wrong" : "";
  if (is_near(1.0)) return cause;
  cause += factor < 0.0 ? ", and its unit too" : "Its unit is wrong";
  return cause + (is_near(radians_per_degree) ? ": the values seem to be degrees" : "");
}

}  // namespace

void check_gyro_against_trackers(const Problem& problem) {
  if (problem.sensors.trackers.empty()) return;
  constexpr std::size_t least_pairs = 5;
  constexpr double least_noises = 30.0;
  constexpr double most_radians = 0.5;  // Over more, the sum of the turns is not the turn.
  const auto count_of = [&problem](std::uint32_t k) {
    return problem.reports[k].rows - problem.reports[k].unusable;
  };
  std::uint32_t fullest = 0;
  for (std::uint32_t k = 1; problem.is_tracker(k); ++k)
    fullest = count_of(k) > count_of(fullest) ? k : fullest;
  std::vector<Measurement> rows;
  std::ranges::copy_if(problem.measurements, std::back_inserter(rows),
                       [fullest](const Measurement& one) { return one.sensor == fullest; });
  const double noise = problem.sensors.trackers[fullest].noise.norm() / arcsec_per_radian;
  for (std::size_t stride = 1; stride < rows.size(); stride *= 4) {
    std::vector<TurnPair> pairs = turns_over(problem, rows, stride);
    std::erase_if(pairs, [noise](const TurnPair& pair) {
      return pair.seen.norm() < least_noises * noise || pair.seen.norm() > most_radians ||
             pair.measured.isZero(0.0);
    });
    // Outliers alone give a few pairs that seem to turn.
    if (pairs.size() < std::max(least_pairs, std::min<std::size_t>(rows.size() / 10, 20))) continue;
    const double factor = median_over(pairs, [](const TurnPair& pair) {
      return pair.seen.dot(pair.measured) / pair.measured.squaredNorm();
    });
    const double misfit = median_over(pairs, [factor](const TurnPair& pair) {
      return (pair.seen - factor * pair.measured).norm() / pair.seen.norm();
    });
    const double as_bias = median_over(pairs, [](const TurnPair& pair) {
      return (pair.seen - pair.measured).norm() / pair.seconds;
    });
    const Gyro& gyro = problem.sensors.gyro;
    if (std::abs(factor - 1.0) < 0.25 || !(misfit < 0.1) ||
        as_bias * arcsec_per_radian < 5.0 * gyro.bias_uncertainty.value_or(0.0))
      return;
    throw InputError(
        fmt::format("{}: {} turns {:.4g} times as far as this gyro says. {}.\nCheck measures and "
                    "the axes, or set radians_per_unit to about "
                    "{:.4g}. If the gyro's bias is really so large, state bias_uncertainty.",
                    gyro.name, problem.reports[fullest].name, factor, likely_cause(factor),
                    factor * gyro.radians_per_unit));
  }
}

void warn_of_gyro(const Problem& problem, const Solution& solution,
                  std::vector<Diagnostic>& found) {
  const Gyro& gyro = problem.sensors.gyro;
  const auto rms_of = [](const std::vector<Vector3d>& vectors) {
    double sum = 0.0;
    for (const Vector3d& vector : vectors) sum += vector.squaredNorm();
    return std::sqrt(sum / static_cast<double>(vectors.size()));
  };
  // The median row's bias, since that of the first rows of a filter means nothing.
  std::vector<double> sizes(solution.estimates.biases.size());
  std::ranges::transform(solution.estimates.biases, sizes.begin(),
                         [](const Vector3d& bias) { return bias.norm(); });
  const double bias = median_of(sizes);
  const double rate = rms_of(solution.rows.rates) * arcsec_per_radian;
  const Run& arc = problem.path.arcs[0];
  const double step = (problem.path.times[arc.end - 1] - problem.path.times[arc.begin]) /
                      static_cast<double>(arc.size() - 1);
  // At rest any bias is large beside the motion. This is twice what a navigation gyro may have.
  constexpr double least_arcsec_per_second = 20.0;
  const bool moves =
      rate > std::max(least_arcsec_per_second, 10.0 * gyro.angle_random_walk / std::sqrt(step));
  const double allowed =
      gyro.bias_uncertainty ? 6.0 * *gyro.bias_uncertainty : (moves ? 0.2 * rate : HUGE_VAL);
  if (bias > allowed) {
    found.push_back(
        {.code = "gyro_suspect",
         .text = fmt::format("{}: its bias comes out as {:.3g} arcsec/s, beside a motion of {:.3g} "
                             "arcsec/s. A wrong sign, unit "
                             "or axis looks like that, and gives a wrong attitude when the rate "
                             "changes between stars. "
                             "If the bias is real, state a bias_uncertainty of that size",
                             gyro.name, bias, rate),
         .size = bias,
         .unit = "arcsec/s"});
  } else if (moves && problem.path.contradiction > 0.1 &&
             problem.path.contradiction * rate > 3.0 * gyro.bias_uncertainty.value_or(0.0)) {
    found.push_back(
        {.code = "gyro_suspect",
         .text = fmt::format("{}: its {} axes contradict each other by {:.0f}% of the motion. "
                             "Check the order of the "
                             "columns, and each axis's sign",
                             gyro.name, gyro.axes.size(), 100.0 * problem.path.contradiction),
         .size = problem.path.contradiction});
  }
}

}  // namespace attitude::detail
