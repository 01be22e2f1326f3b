// The multiplicative Kalman filter of Lefferts, Markley and Shuster (1982), J. Guidance 5, 417,
// with Farrenkopf's (1978) model of a gyro; the equations are from memory. The attitude's error is
// a turn on the sky's axes, as in Gai and others (1985), and not on the body's. What a star leaves
// unknown then does not depend on the estimate, so no false certainty arises from updating it.
#pragma once

#include <Eigen/Core>
#include <cstddef>

#include "estimate/algebra.hpp"
#include "estimate/problem.hpp"

namespace attitude::detail {

struct FilterState {
  double stamp = 0.0;    ///< The time, as the gyro stamps it.
  std::size_t step = 0;  ///< Of the gyro, which holds that time.
  Quaternion sky_from_body;
  Eigen::Vector3d bias = Eigen::Vector3d::Zero();  ///< In rad/s.
  /// Of the turn from the estimate to the truth, and then of the bias.
  Matrix6d covariance = Matrix6d::Zero();
};

/// What a stretch within one of the gyro's steps does to the error.
struct Transition {
  Eigen::Matrix3d turn_from_bias = Eigen::Matrix3d::Zero();
  Matrix6d noise = Matrix6d::Zero();
};

/// A measurement less what the state predicts.
struct Innovation {
  Eigen::Vector3d radians;   ///< About a tracker's axes, or two axes across a direction and 0.
  Eigen::Vector3d whitened;  ///< Each part has a variance of 1, if the model is right.
  Eigen::Matrix<double, 6, 3> gain;  ///< On `whitened`.
};

/// The motion and the sensors in one arc of the gyro.
class FilterModel {
 public:
  FilterModel(const Problem& problem, const Run& arc, Calibration calibration);

  const Problem& problem() const { return *problem_; }
  const Run& arc() const { return arc_; }
  const Calibration& calibration() const { return calibration_; }
  double stamp_of(const Measurement& one) const { return one.time + calibration_.lag; }
  /// With a covariance so wide that only the measurements count.
  FilterState first_state(double stamp, const Quaternion& sky_from_body,
                          const Eigen::Vector3d& bias) const;

  /// The body's turn between two times of one step, in either order, with the coning that a change
  /// of the axis gives (Bortz 1971, IEEE Trans. Aerosp. Electron. Syst. 7, 61; from memory).
  Eigen::Vector3d turn_between(std::size_t step, double from, double to,
                               const Eigen::Vector3d& bias) const;
  /// For that turn, made forwards from this attitude.
  Transition transition(std::size_t step, double seconds, const Quaternion& from,
                        const Eigen::Vector3d& turn) const;
  /// To a later time in the state's own step.
  Transition predict(FilterState& state, double stamp) const;

  /// Calls `take` with each time at which a piece of the way to `stamp` ends. It must predict().
  template <class Take>
  void advance(FilterState& state, double stamp, Take take) const {
    const std::vector<double>& times = problem_->path.times;
    while (state.stamp < stamp) {
      const bool is_last = state.step + 2 == arc_.end;
      if (state.stamp >= times[state.step + 1] && !is_last) {
        ++state.step;
      } else {
        take(is_last ? stamp : std::min(stamp, times[state.step + 1]));
      }
    }
  }
  void advance(FilterState& state, double stamp) const {
    advance(state, stamp, [&](double until) { predict(state, until); });
  }

  /// The turn from what the attitude predicts to what was measured, about the sensor's axes.
  Eigen::Vector3d residual(const Quaternion& sky_from_body, const Measurement& one) const;
  Innovation innovation(const FilterState& state, const Measurement& one) const;
  static void update(FilterState& state, const Innovation& innovation);
  /// From 0 at the gyro's rows to 1 midway between them.
  double share_between_rows(const FilterState& state) const;

  /// Of the motion that the gyro does not show, midway between its rows, in rad^2.
  Eigen::Vector3d variance_between_rows = Eigen::Vector3d::Zero();

 private:
  const Problem* problem_;
  Run arc_;
  Calibration calibration_;
  double angle_walk_;  // Both are variances for each second, in radians.
  double rate_walk_;
};

}  // namespace attitude::detail
