// The angular velocity within a step.
#pragma once

#include <Eigen/Core>
#include <cstddef>

#include "series/curves.hpp"

namespace attitude::detail {

/// It is the derivative of the method's curve, except between samples that are very close in time.
/// There it goes steadily from the rate before them to the rate after them.
class StepRates {
 public:
  /// `curve` is that of the step if it is at hand, and else null.
  StepRates(const TrackData& track, std::size_t step, const Cubic* curve);

  std::size_t step() const { return step_; }
  /// In the body frame, in rad/s, for a time from the start of the step to its end.
  Eigen::Vector3d at(double time) const;

 private:
  bool borrow(const CloseRun& run);

  const TrackData& track_;
  std::size_t step_;
  bool follows_curve_ = false;
  Cubic curve_;
  // Otherwise the rate changes by `change_` from the start of the step to its end.
  Eigen::Vector3d start_ = Eigen::Vector3d::Zero();
  Eigen::Vector3d change_ = Eigen::Vector3d::Zero();
};

}  // namespace attitude::detail
