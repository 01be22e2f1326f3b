// The errors that the filter and the smoother settle to, for a body at rest.
#include <cmath>

#include "attitude/estimate/solve.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

// The inputs are the tracker's noise, the two random walks, all in radians and seconds, and the
// step. The answers are the sigmas before an update, after it, and smoothed.
Reals steady_sigmas(Arguments& in) {
  // The reference cases forget their start in under a twentieth of these steps.
  constexpr std::size_t rows = 40'001;
  Sensors sensors;
  Gyro& gyro = sensors.gyro;
  Tracker& tracker = sensors.trackers.emplace_back();
  tracker.noise.setConstant(in.number() * arcsec_per_radian);
  gyro.angle_random_walk = in.number() * arcsec_per_radian;
  gyro.rate_random_walk = in.number() * arcsec_per_radian;
  const double step = in.number();
  gyro.values.resize(3 * rows);
  gyro.times.resize(rows);
  for (std::size_t i = 0; i < rows; ++i) gyro.times[i] = step * static_cast<double>(i);
  // The last row has no measurement, and so is a prediction; the one before is only filtered.
  tracker.times.assign(gyro.times.begin(), gyro.times.end() - 1);
  tracker.quaternions.resize(rows - 1);
  const Estimates found = solve(std::move(sensors), {.threads = 1}).estimates;
  const auto sigma = [&found](std::size_t row) {
    return std::sqrt(found.covariances.at(row)[0]) / arcsec_per_radian;
  };
  return {sigma(rows - 1), sigma(rows - 2), sigma(rows / 2)};
}

}  // namespace

std::vector<Operation> estimate_operations() {
  return {{"steady-state filter", Measure::each, steady_sigmas, 1e-6}};
}

}  // namespace attitude::pipeline
