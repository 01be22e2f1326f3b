// Interpolation between the rows of an orbit.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/orbit/orbit.hpp"

namespace attitude::detail {

/// Rows in ICRS and in order of time, with no gap among them.
struct Arc {
  std::span<const double> times;
  std::span<const Eigen::Vector3d> positions;
  std::span<const Eigen::Vector3d> velocities;  ///< It may be empty, or NaN in some rows.

  TimeSpan extent() const { return {times.front(), times.back()}; }
  bool has_velocity(std::size_t row) const {
    return !velocities.empty() && !std::isnan(velocities[row].x());
  }
};

/// The rows, which are in order, cut at their gaps.
std::vector<Arc> arcs_of(const OrbitRows& rows);

/// The motion in one step of an arc, as a polynomial in Newton's form.
class StepCurve {
 public:
  /// For the step that holds the time, which is within the arc's extent.
  StepCurve(const Arc& arc, double time);

  /// Whether the curve for this time would be this one.
  bool is_for(double time) const { return time >= start_ && time < stop_; }
  OrbitState at(double time) const;

 private:
  static constexpr std::size_t most_nodes = 8;

  StepCurve() = default;
  void start_at(const Arc& arc, std::size_t step);
  void fit(const Arc& arc, std::span<const std::size_t> rows, bool with_velocities);
  void fit_with_velocities(const Arc& arc, std::size_t step);
  void fit_without_velocities(const Arc& arc, std::size_t step);
  OrbitState polynomial(double since_start) const;

  double start_ = 0.0;
  double stop_ = 0.0;
  double length_ = 0.0;
  std::size_t count_ = 0;
  std::array<double, most_nodes> nodes_{};  // Seconds since the start.
  std::array<Eigen::Vector3d, most_nodes> factors_;
  // What is added in a second, so that the curve meets a second row that is none of its nodes.
  Eigen::Vector3d drift_ = Eigen::Vector3d::Zero();
  // Likewise to the velocity, so that it meets that of the next step.
  Eigen::Vector3d velocity_drift_ = Eigen::Vector3d::Zero();
  // If it is set, the velocity is this quadratic in the time since the start.
  std::optional<std::array<Eigen::Vector3d, 3>> velocity_;
};

}  // namespace attitude::detail
