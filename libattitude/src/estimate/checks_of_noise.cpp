#include "estimate/checks_of_noise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "estimate/smoother.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

struct SampledRow {
  Quaternion sky_from_body;
  Vector3d variances;  // About the body's axes.
};
using SampledRows = std::map<std::size_t, SampledRow>;

SampledRows solved_alone(const Problem& problem, std::span<const Estimates::Arc> arcs,
                         std::size_t tracker) {
  constexpr std::size_t most_rows = 4000;
  const std::size_t stride = problem.path.times.size() / most_rows + 1;
  std::vector<Measurement> own;
  std::ranges::copy_if(problem.measurements, std::back_inserter(own),
                       [tracker](const Measurement& one) { return one.sensor == tracker; });
  SampledRows rows;
  const SolutionSink sink{[&](std::size_t row, const FilterState& state) {
    if (row % stride != 0) return;
    const Eigen::Matrix3d axes = axes_of(state.sky_from_body);
    rows[row] = {state.sky_from_body,
                 (axes.transpose() * state.covariance.topLeftCorner<3, 3>() * axes).diagonal()};
  }};
  for (const Run& arc : problem.path.arcs) {
    FilterModel model(problem, arc, problem.stated);
    const auto solved =
        std::ranges::lower_bound(arcs, problem.path.times[arc.begin] - problem.stated.lag, {},
                                 [](const Estimates::Arc& one) { return one.span.stop; });
    if (solved != arcs.end())
      model.variance_between_rows =
          solved->variance_between_rows / (arcsec_per_radian * arcsec_per_radian);
    const std::span<const Measurement> measurements = problem.in_arc(own, arc, problem.stated.lag);
    const ForwardPass pass =
        filter_forwards(model, measurements, Gates(problem.options.false_rejection));
    for (std::size_t run = 0; run < pass.runs.size(); ++run)
      solve_run(model, measurements, pass, run, sink);
  }
  return rows;
}

struct Disagreement {
  double ratio = 0.0;  // To the formal error, about the worst axis.
  double arcsec = 0.0;
  double by_chance = 0.0;  // The largest ratio that chance explains.
};

std::optional<Disagreement> disagreement_between(const Problem& problem, const SampledRows& a,
                                                 const SampledRows& b) {
  Vector3d ratios = Vector3d::Zero();
  Vector3d weights = Vector3d::Zero();
  double count = 0.0;
  TimeSpan extent{HUGE_VAL, -HUGE_VAL};
  for (const auto& [row, one] : a) {
    const auto other = b.find(row);
    if (other == b.end()) continue;
    const Vector3d weight = (one.variances + other->second.variances).cwiseInverse();
    ratios += radians_of(one.sky_from_body.conjugate() * other->second.sky_from_body)
                  .cwiseAbs2()
                  .cwiseProduct(weight);
    weights += weight;
    count += 1.0;
    extent = {std::min(extent.start, problem.path.times[row]), problem.path.times[row]};
  }
  if (count == 0.0) return std::nullopt;
  Eigen::Index axis = 0;
  const double ratio = std::sqrt(ratios.maxCoeff(&axis) / count);
  // An error lasts about as long as the gyro's random walk takes to grow to its size. One
  // independent value exceeds 3.5 sigma about one of three axes once in 700 times.
  const double variance = count / weights[axis];
  const double walk = std::pow(problem.sensors.gyro.angle_random_walk / arcsec_per_radian, 2);
  const double independent = std::clamp(extent.duration() * walk / (4.0 * variance), 1.0, count);
  return Disagreement{ratio, ratio * std::sqrt(variance) * arcsec_per_radian,
                      std::max(1.0 + 2.5 / std::sqrt(independent), 1.5)};
}

void warn_of_one_sensor(const SensorReport& sensor, double degrees_of_freedom,
                        double false_rejection, std::vector<Diagnostic>& found) {
  const auto judged = static_cast<double>(sensor.used + sensor.rejected);
  if (judged == 0.0) {
    found.push_back(
        {"sensor_unused",
         fmt::format(
             "{}: none of its {} was used: {} lie outside the gyro's time, and {} cannot be used. "
             "Check its clock and its columns",
             sensor.name, counted(sensor.rows, "row"), sensor.outside, sensor.unusable)});
    return;
  }
  // A few outliers are what the gate is for, and the summary counts them.
  constexpr double most_share_rejected = 0.05;
  constexpr std::size_t least_rejected = 4;
  const double share = static_cast<double>(sensor.rejected) / judged;
  if (share > most_share_rejected + 2.0 * false_rejection && sensor.rejected >= least_rejected) {
    found.push_back({.code = "many_rejected",
                     .text = fmt::format("{}: {} of its rows ({:.0f}%) were rejected. Its noise "
                                         "may be larger than is stated, or its mounting or "
                                         "lag wrong, or the gyro's noise, unit or lag",
                                         sensor.name, sensor.rejected, 100.0 * share),
                     .advice = "To fit the mounting, the lag and the scale, add {}.",
                     .cures = {{"fit"}},
                     .size = static_cast<double>(sensor.rejected),
                     .unit = "rows"});
  }
  // A noise that is a fifth too small does little harm. With few rows, chance must be ruled out
  // too.
  constexpr double most_innovation = 1.44;
  const double by_chance =
      1.0 + 4.5 * std::sqrt(2.0 / (degrees_of_freedom * static_cast<double>(sensor.used)));
  if (sensor.normalized_innovation > std::max(most_innovation, by_chance)) {
    found.push_back({.code = "noise_too_small",
                     .text = fmt::format("{}: its normalised innovations are {:.2f}, and should be "
                                         "1. Its stated noise or the gyro's is too "
                                         "small, and so is COVARIANCE",
                                         sensor.name, sensor.normalized_innovation),
                     .size = sensor.normalized_innovation});
  }
}

}  // namespace

void compare_single_trackers(const Problem& problem, std::span<const Estimates::Arc> arcs,
                             SolveReport& report) {
  std::vector<SampledRows> alone(problem.sensors.trackers.size());
  if (alone.size() < 2) return;
  for_each_chunk(alone.size(), 1, problem.options.threads, [&](const Chunk& one) {
    alone[one.begin] = solved_alone(problem, arcs, one.begin);
  });
  std::optional<Diagnostic> worst;
  for (std::size_t a = 0; a < alone.size(); ++a) {
    for (std::size_t b = a + 1; b < alone.size(); ++b) {
      const std::optional<Disagreement> found = disagreement_between(problem, alone[a], alone[b]);
      if (!found) continue;
      report.tracker_disagreement =
          std::max(report.tracker_disagreement.value_or(0.0), found->ratio);
      if (found->ratio <= found->by_chance || (worst && worst->size >= found->arcsec)) continue;
      worst = {.code = "noise_too_small",
               .text = fmt::format("the solutions from {} and from {} alone differ by {}, which is "
                                   "{:.1f} times their formal error. So "
                                   "COVARIANCE is too small: the noise is correlated in time, or a "
                                   "mounting or a lag is wrong",
                                   report.sensors[a].name, report.sensors[b].name,
                                   size_text(found->arcsec), found->ratio),
               .size = found->arcsec,
               .unit = "arcsec"};
    }
  }
  if (worst) report.diagnostics.push_back(*worst);
}

void warn_of_sensors(const Problem& problem, SolveReport& report) {
  const auto warn_of_unusable = [&report](const std::string& name, std::size_t unusable,
                                          std::size_t rows) {
    if (unusable == 0) return;
    report.diagnostics.push_back(
        {.code = "unusable_rows",
         .text = fmt::format("{}: {} of {} could not be used, for a value that is missing or "
                             "impossible, or a repeated time",
                             name, unusable, counted(rows, "row")),
         .size = static_cast<double>(unusable),
         .unit = "rows"});
  };
  warn_of_unusable(problem.sensors.gyro.name, report.gyro.unusable, report.gyro.rows);
  for (std::size_t k = 0; k < report.sensors.size(); ++k) {
    const SensorReport& sensor = report.sensors[k];
    warn_of_unusable(sensor.name, sensor.unusable, sensor.rows);
    warn_of_one_sensor(sensor, problem.is_tracker(k) ? 3.0 : 2.0, problem.options.false_rejection,
                       report.diagnostics);
  }
}

}  // namespace attitude::detail
