// Any kind of gyro as the motion of the body: a turn for each step, and a rate at each row.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <vector>

#include "attitude/estimate/solve.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

/// It is in radians on the body's axes, and its times are the gyro's own stamps.
struct GyroPath {
  /// Empties the gyro's rows. Throws as solve() says.
  explicit GyroPath(Gyro& gyro);

  std::vector<double> times;
  std::vector<Eigen::Vector3d> turns;  ///< The integral of the rate from each row to the next.
  std::vector<Eigen::Vector3d> rates;
  /// For each step, the variance in rad^2 that an abrupt change of the rate leaves.
  std::vector<float> roughness;
  std::vector<Run> arcs;  ///< The rows between gaps. Each has two or more.
  /// The covariance on the body's axes of a noise of 1 on each of the gyro's.
  Eigen::Matrix3d shape;
  bool integrates_rates = false;  ///< An error in a step then stays, and is not made up at its end.
  /// How far redundant axes contradict each other, as a share of the motion; 0 with three axes.
  double contradiction = 0.0;
  GyroReport report;

  struct Point {
    Eigen::Vector3d turn;  ///< Since the step's start.
    Eigen::Vector3d rate;
  };
  /// On the cubic that has the step's turn and the rates at both its ends.
  Point at(std::size_t step, double time) const;
  /// The step of the arc that holds the time, or the nearest.
  std::size_t step_at(const Run& arc, double time) const;
};

}  // namespace attitude::detail
