// Gauss-Newton on the filter's whitened innovations: the prediction-error method of Ljung, System
// Identification, chapter 7 (from memory). A copy of the filter for each parameter, changed by a
// little, runs beside the filter itself and gives the derivatives.
#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/estimate/solve.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "estimate/checks_of_gyro.hpp"
#include "estimate/unseen_motion.hpp"

namespace attitude {
namespace detail {
namespace {

struct FitParameter {
  enum class Kind { alignment, lag, scale };

  Kind kind = Kind::lag;
  std::size_t tracker = 0;
  int axis = 0;
  double nudge = 0.0;       // Small enough to be linear, and large beside the rounding.
  double most_error = 0.0;  // With a larger one it counts as not determined.
  bool is_free = true;
  double error = std::nan("");

  void change(Calibration& calibration, double by) const {
    Quaternion& mounting = calibration.body_from_sensors[tracker];
    if (kind == Kind::alignment)
      mounting = renormalised(mounting * rotation_of_vector(by * Eigen::Vector3d::Unit(axis)));
    if (kind == Kind::lag) calibration.lag += by;
    if (kind == Kind::scale) calibration.scale += by;
  }
};

// At a steady rate a lag is only a turn of the whole, and a scale only a bias. The gyro's noise
// looks like a change of the rate, so the motion must stand well above that.
bool rate_changes_enough(const Problem& problem) {
  constexpr double least_noises = 5.0;
  double spread = 0.0;
  double noise = 0.0;
  for (const Run& arc : problem.path.arcs) {
    const double seconds = problem.path.times[arc.end - 1] - problem.path.times[arc.begin];
    Eigen::Vector3d mean = Eigen::Vector3d::Zero();
    for (std::size_t step = arc.begin; step + 1 < arc.end; ++step)
      mean += problem.path.turns[step] / seconds;
    for (std::size_t step = arc.begin; step + 1 < arc.end; ++step) {
      const double length = problem.path.times[step + 1] - problem.path.times[step];
      spread += (problem.path.turns[step] / length - mean).squaredNorm();
      noise += std::pow(problem.sensors.gyro.angle_random_walk, 2) / length +
               std::pow(problem.sensors.gyro.rate_random_walk, 2) * seconds / 6.0;
    }
  }
  return spread * arcsec_per_radian * arcsec_per_radian >
         least_noises * least_noises * noise * problem.path.shape.trace();
}

std::vector<FitParameter> parameters_for(const Problem& problem, const FitChoice& choice) {
  using enum FitParameter::Kind;
  std::vector<FitParameter> all;
  for (std::size_t tracker = 1; choice.alignment && problem.is_tracker(tracker); ++tracker) {
    // An alignment is of use if it is better than a few of the tracker's own rows.
    const double most_error =
        3.0 * problem.sensors.trackers[tracker].noise.maxCoeff() / arcsec_per_radian;
    for (int axis = 0; axis < 3; ++axis)
      all.push_back({alignment, tracker, axis, 1e-6, most_error});
  }
  const Run& arc = problem.path.arcs[0];
  const double step = (problem.path.times[arc.end - 1] - problem.path.times[arc.begin]) /
                      static_cast<double>(arc.size() - 1);
  const bool moves = rate_changes_enough(problem);
  const double lag_nudge = std::max(1e-3 * step, 100.0 * time_rounding(problem.path.times.back()));
  if (choice.lag)
    all.push_back({.kind = lag, .nudge = lag_nudge, .most_error = step / 2.0, .is_free = moves});
  if (choice.scale)
    all.push_back({.kind = scale, .nudge = 1e-6, .most_error = 0.01, .is_free = moves});
  return all;
}

// How many times its expectation the typical chi-squared is, without any gate. While the values are
// wrong, the gates are widened by that, or they would reject all that shows it.
double excess_of_innovations(const Problem& problem, const Calibration& calibration) {
  std::vector<std::vector<float>> of_sensors(problem.reports.size());
  for (const Run& arc : problem.path.arcs) {
    const auto measurements = problem.in_arc(problem.measurements, arc, calibration.lag);
    const ForwardPass pass =
        filter_forwards(FilterModel(problem, arc, calibration), measurements, Gates(0.0));
    for (std::size_t i = 0; i < measurements.size(); ++i) {
      if (pass.is_used[i]) of_sensors[measurements[i].sensor].push_back(pass.chi_squared[i]);
    }
  }
  double excess = 1.0;
  for (std::size_t k = 0; k < of_sensors.size(); ++k) {
    if (of_sensors[k].empty()) continue;
    // A lag shows only while the body turns, so the upper quartile is taken: 4.11 and 2.77.
    const auto quartile = of_sensors[k].begin() + std::ssize(of_sensors[k]) * 3 / 4;
    std::ranges::nth_element(of_sensors[k], quartile);
    excess = std::max(excess, *quartile / (problem.is_tracker(k) ? 4.11 : 2.77));
  }
  return excess;
}

struct NormalEquations {
  Eigen::MatrixXd matrix;
  Eigen::VectorXd right;
  double chi_squared = 0.0;
  double degrees_of_freedom = 0.0;
};

void add_arc(const FilterModel& model, std::span<const Measurement> measurements,
             const Gates& gates, std::span<const FitParameter* const> free, NormalEquations& sums) {
  std::vector<FilterModel> nudged;
  nudged.reserve(free.size());
  for (const FitParameter* const parameter : free) {
    Calibration calibration = model.calibration();
    parameter->change(calibration, parameter->nudge);
    nudged.emplace_back(model.problem(), model.arc(), calibration).variance_between_rows =
        model.variance_between_rows;
  }
  std::vector<FilterState> states(free.size());
  Eigen::Matrix3Xd slopes(3, std::ssize(free));
  filter_forwards(model, measurements, gates,
                  [&](const Measurement& one, const FilterState& state,
                      const Innovation& innovation, bool is_used, bool starts) {
                    for (std::size_t k = 0; k < free.size(); ++k) {
                      if (starts)
                        states[k] = nudged[k].first_state(nudged[k].stamp_of(one),
                                                          state.sky_from_body, state.bias);
                      if (!is_used) continue;
                      nudged[k].advance(states[k], nudged[k].stamp_of(one));
                      const Innovation changed = nudged[k].innovation(states[k], one);
                      FilterModel::update(states[k], changed);
                      slopes.col(static_cast<Eigen::Index>(k)) =
                          (changed.whitened - innovation.whitened) / free[k]->nudge;
                    }
                    if (!is_used) return;
                    sums.matrix.noalias() += slopes.transpose().lazyProduct(slopes);
                    sums.right.noalias() -= slopes.transpose().lazyProduct(innovation.whitened);
                    sums.chi_squared += innovation.whitened.squaredNorm();
                    sums.degrees_of_freedom += model.problem().is_tracker(one.sensor) ? 3.0 : 2.0;
                  });
}

// One step. Returns whether it was too small to matter.
bool improve(const Problem& problem, std::vector<FitParameter>& parameters,
             Calibration& calibration, bool is_first) {
  std::vector<FitParameter*> free;
  for (FitParameter& parameter : parameters) {
    if (parameter.is_free) free.push_back(&parameter);
  }
  if (free.empty()) return true;
  const auto count = std::ssize(free);
  NormalEquations sums{Eigen::MatrixXd::Zero(count, count), Eigen::VectorXd::Zero(count)};
  const double excess = excess_of_innovations(problem, calibration);
  // Outliers raise the excess too, as they drag an ungated filter about.
  const bool is_rough = is_first || excess > 100.0;
  const Gates gates(problem.options.false_rejection, is_rough ? excess : std::min(excess, 4.0));
  for (const Run& arc : problem.path.arcs) {
    FilterModel model(problem, arc, calibration);
    const auto measurements = problem.in_arc(problem.measurements, arc, calibration.lag);
    if (!is_rough) filter_with_unseen_motion(model, measurements, gates);
    add_arc(model, measurements, gates, free, sums);
  }
  // In units of the largest error that counts, with a slight pull that keeps the matrix regular.
  Eigen::VectorXd units(count);
  std::ranges::transform(free, units.begin(),
                         [](const FitParameter* one) { return one->most_error; });
  const Eigen::MatrixXd identity = Eigen::MatrixXd::Identity(count, count);
  const Eigen::MatrixXd inverse =
      (units.asDiagonal() * sums.matrix * units.asDiagonal() + 1e-6 * identity)
          .llt()
          .solve(identity);
  Eigen::Index worst = 0;
  if (!(inverse.diagonal().maxCoeff(&worst) <= 1.0)) {
    free[static_cast<std::size_t>(worst)]->is_free = false;
    return false;
  }
  const Eigen::VectorXd changes = units.cwiseProduct(inverse * units.cwiseProduct(sums.right));
  const double scatter = std::max(sums.chi_squared / sums.degrees_of_freedom, 1.0);
  bool is_settled = !is_first;
  for (Eigen::Index k = 0; k < count; ++k) {
    FitParameter& parameter = *free[static_cast<std::size_t>(k)];
    parameter.error = units[k] * std::sqrt(scatter * inverse(k, k));
    parameter.change(calibration, changes[k]);
    is_settled = is_settled && std::abs(changes[k]) < 0.2 * parameter.error;
  }
  return is_settled;
}

FittedValue value_of_fit(const Problem& problem, const FitParameter& parameter,
                         const Calibration& fitted) {
  const std::string& gyro = problem.sensors.gyro.name;
  const double error = parameter.is_free ? parameter.error : std::nan("");
  if (parameter.kind == FitParameter::Kind::lag)
    return {"lag", gyro, "s", parameter.is_free, fitted.lag, error};
  if (parameter.kind == FitParameter::Kind::scale)
    return {"scale", gyro, "", parameter.is_free, fitted.scale, error};
  const Eigen::Vector3d turn =
      radians_of(problem.stated.body_from_sensors[parameter.tracker].conjugate() *
                 fitted.body_from_sensors[parameter.tracker]);
  return {fmt::format("alignment_{}", static_cast<char>('x' + parameter.axis)),
          problem.reports[parameter.tracker].name,
          "arcsec",
          parameter.is_free,
          turn[parameter.axis] * arcsec_per_radian,
          error * arcsec_per_radian};
}

}  // namespace
}  // namespace detail

void SensorFit::apply_to(Sensors& sensors) const {
  if (sensors.trackers.size() != body_from_trackers.size())
    throw UsageError("this fit is of other sensors");
  sensors.gyro.lag = gyro_lag;
  sensors.gyro.radians_per_unit = radians_per_unit;
  for (std::size_t k = 0; k < body_from_trackers.size(); ++k)
    sensors.trackers[k].body_from_sensor = body_from_trackers[k];
}

SensorFit fit_sensors(Sensors sensors, const FitChoice& choice, const SolveOptions& options) {
  constexpr int most_rounds = 30;
  const detail::Stage stage("fitting");
  const detail::Problem problem(std::move(sensors), options);
  detail::check_gyro_against_trackers(problem);
  std::vector<detail::FitParameter> parameters = detail::parameters_for(problem, choice);
  const auto count_free = [&parameters] {
    return std::ranges::count(parameters, true, &detail::FitParameter::is_free);
  };
  detail::Calibration fitted = problem.stated;
  bool is_settled = false;
  for (int round = 0; round < most_rounds && !is_settled; ++round) {
    const auto free_before = count_free();
    is_settled = detail::improve(problem, parameters, fitted, round == 0);
    // One that is not determined must not keep what it gained so far, so the fit starts again.
    if (count_free() < free_before) {
      fitted = problem.stated;
      round = -1;
    }
  }
  if (!is_settled)
    throw InputError(
        "the fit of the sensors does not settle.\nFit fewer things, or check the gyro's axes and "
        "the sensors' conventions and noise.");

  SensorFit fit{.gyro_lag = fitted.lag,
                .radians_per_unit = fitted.scale * problem.sensors.gyro.radians_per_unit};
  for (std::size_t k = 0; problem.is_tracker(k); ++k)
    fit.body_from_trackers.push_back(Rotation::from_quaternion(fitted.body_from_sensors[k]));
  std::vector<std::string> open;
  for (const detail::FitParameter& parameter : parameters) {
    const FittedValue& value =
        fit.values.emplace_back(detail::value_of_fit(problem, parameter, fitted));
    if (!value.is_determined) open.push_back(fmt::format("the {} of {}", value.name, value.sensor));
  }
  if (!open.empty()) {
    fit.diagnostics.push_back(
        {"not_determined",
         fmt::format("the motion does not determine {}, so that stays as it is stated. A lag and a "
                     "scale need "
                     "a rate that changes, and an alignment needs trackers that see the same time",
                     detail::join(open, ", nor "))});
  }
  if (choice.alignment && !choice.lag && !choice.scale && parameters.empty())
    fit.diagnostics.push_back(
        {"not_determined", "trackers are aligned against each other, and there are not two"});
  return fit;
}

}  // namespace attitude
