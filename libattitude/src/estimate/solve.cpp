#include "attitude/estimate/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "estimate/checks_of_gyro.hpp"
#include "estimate/checks_of_noise.hpp"
#include "estimate/smoother.hpp"
#include "estimate/unseen_motion.hpp"

namespace attitude {
namespace detail {
namespace {

constexpr double arcsec2_per_radian2 = arcsec_per_radian * arcsec_per_radian;

// Gathers the solution, one arc of the gyro after another.
class SolutionMaker {
 public:
  explicit SolutionMaker(const Problem& problem) : problem_(problem) {
    solution_.report = {problem.path.report, problem.reports};
    for_each_column([&problem](auto& column) { column.reserve(problem.path.times.size()); });
  }

  void add(const Run& arc) {
    FilterModel model(problem_, arc, problem_.stated);
    const std::span<const Measurement> measurements =
        problem_.in_arc(problem_.measurements, arc, problem_.stated.lag);
    const ForwardPass pass =
        filter_with_unseen_motion(model, measurements, Gates(problem_.options.false_rejection));
    for (std::size_t i = 0; i < measurements.size(); ++i) {
      SensorReport& sensor = solution_.report.sensors[measurements[i].sensor];
      ++(pass.is_used[i] ? sensor.used : sensor.rejected);
      if (pass.is_used[i]) sensor.normalized_innovation += pass.chi_squared[i];
    }
    for (std::size_t run = 0; run < pass.runs.size(); ++run)
      add_run(model, measurements, pass, run);
    report_progress(arc.end, problem_.path.times.size());
  }

  Solution finish() {
    if (solution_.rows.times.empty()) refuse();
    for (std::size_t k = 0; k < solution_.report.sensors.size(); ++k) {
      SensorReport& sensor = solution_.report.sensors[k];
      const auto used = static_cast<double>(sensor.used);
      sensor.outside = sensor.rows - sensor.unusable - sensor.used - sensor.rejected;
      sensor.residual_arcsec = (sensor.residual_arcsec / used).cwiseSqrt() * arcsec_per_radian;
      sensor.normalized_innovation /= used * (problem_.is_tracker(k) ? 3.0 : 2.0);
    }
    warn_of_time_without();
    return std::move(solution_);
  }

 private:
  template <class Visit>
  void for_each_column(Visit visit) {
    Telemetry& rows = solution_.rows;
    Estimates& estimates = solution_.estimates;
    visit(rows.times), visit(rows.quaternions), visit(rows.rates), visit(rows.flags);
    visit(estimates.times), visit(estimates.covariances), visit(estimates.biases);
  }

  void add_run(const FilterModel& model, std::span<const Measurement> measurements,
               const ForwardPass& pass, std::size_t run) {
    const Run own = rows_of_run(model, measurements, pass, run);
    Telemetry& rows = solution_.rows;
    Estimates& estimates = solution_.estimates;
    const std::size_t first = rows.times.size();
    for_each_column([size = first + own.size()](auto& column) { column.resize(size); });
    const auto take_row = [&](std::size_t row, const FilterState& state) {
      const std::size_t i = first + row - own.begin;
      const Eigen::Matrix3d axes = axes_of(state.sky_from_body);
      const Eigen::Matrix3d p =
          arcsec2_per_radian2 * axes.transpose() * state.covariance.topLeftCorner<3, 3>() * axes;
      rows.times[i] = estimates.times[i] = state.stamp - problem_.stated.lag;
      rows.quaternions[i] = state.sky_from_body;
      rows.rates[i] = problem_.path.rates[row] - state.bias;
      estimates.covariances[i] = {p(0, 0), p(0, 1), p(0, 2), p(1, 1), p(1, 2), p(2, 2)};
      estimates.biases[i] = state.bias * arcsec_per_radian;
    };
    const auto take_measurement = [&](const Measurement& one, const Quaternion& sky_from_body) {
      solution_.report.sensors[one.sensor].residual_arcsec +=
          model.residual(sky_from_body, one).cwiseAbs2();
    };
    solve_run(model, measurements, pass, run, {take_row, take_measurement});
    if (run > 0)
      solution_.report.restarts.push_back(measurements[pass.runs[run].measurements.begin].time);
    if (own.size() == 0) return;
    if (first > 0) rows.breaks.push_back({rows.times[first - 1], rows.times[first]});
    rows.unbroken.push_back({rows.times[first], rows.times.back()});
    estimates.arcs.push_back(
        {rows.unbroken.back(), arcsec2_per_radian2 * model.variance_between_rows});
    flag_coasting(first, measurements, pass, pass.runs[run].measurements);
  }

  void flag_coasting(std::size_t first, std::span<const Measurement> measurements,
                     const ForwardPass& pass, const Run& own) {
    Telemetry& rows = solution_.rows;
    double before = -HUGE_VAL;
    std::size_t next = own.begin;
    for (std::size_t i = first; i < rows.times.size(); ++i) {
      const double time = rows.times[i];
      for (; next < own.end && (measurements[next].time <= time || !pass.is_used[next]); ++next) {
        if (pass.is_used[next]) before = measurements[next].time;
      }
      const double after =
          next < own.end && problem_.options.smooths ? measurements[next].time : HUGE_VAL;
      if (std::min(time - before, after - time) > problem_.options.max_coast)
        rows.flags[i] = flag::gyro_only;
    }
  }

  void warn_of_time_without() {
    SolveReport& report = solution_.report;
    if (!report.restarts.empty()) {
      report.diagnostics.push_back(
          {.code = "stars_lost",
           .text = fmt::format(
               "the filter lost the stars and started again {}. The first was at {:.3f} s. "
               "The gyro may have jumped there, or a tracker; nothing is interpolated across it",
               report.restarts.size() == 1 ? "once"
                                           : fmt::format("{} times", report.restarts.size()),
               report.restarts[0]),
           .span = TimeSpan{report.restarts.front(), report.restarts.back()}});
    }
    const std::size_t unsolved = problem_.path.times.size() - solution_.rows.times.size();
    // A filter has no rows before its first measurement, and a restart loses the few around it.
    constexpr double most_share = 0.01;
    if (static_cast<double>(unsolved) <=
        most_share * static_cast<double>(problem_.path.times.size()))
      return;
    report.diagnostics.push_back(
        {.code = "rows_unsolved",
         .text = fmt::format("{} of the gyro's {} have no solution, as no measurements that agree "
                             "with it fix the attitude there",
                             unsolved, counted(problem_.path.times.size(), "row")),
         .size = static_cast<double>(unsolved),
         .unit = "rows"});
  }

  [[noreturn]] void refuse() const {
    throw InputError(fmt::format(
        "no attitude could be solved: the measurements never fix one that those after it and the "
        "gyro confirm.\n{}Check the "
        "gyro's unit, sign, axes and lag, and each sensor's convention, mounting and noise.",
        problem_.sensors.trackers.empty()
            ? "Directions fix one only if two of them are well apart. "
            : ""));
  }

  const Problem& problem_;
  Solution solution_;
};

}  // namespace
}  // namespace detail

Track Solution::track(const TrackOptions& options) const {
  return Track(clean(rows, {.threads = options.threads}), options);
}

Solution solve(Sensors sensors, const SolveOptions& options) {
  const detail::Stage stage("solving");
  const detail::Problem problem(std::move(sensors), options);
  detail::check_gyro_against_trackers(problem);
  detail::SolutionMaker maker(problem);
  for (const detail::Run& arc : problem.path.arcs) maker.add(arc);
  Solution solution = maker.finish();
  solution.rows.is_prepared = true;
  solution.rows.source = "the solution";
  detail::warn_of_gyro(problem, solution, solution.report.diagnostics);
  detail::warn_of_sensors(problem, solution.report);
  detail::compare_single_trackers(problem, solution.estimates.arcs, solution.report);
  return solution;
}

}  // namespace attitude
