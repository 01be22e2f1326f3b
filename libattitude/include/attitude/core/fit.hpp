// Rotations by least squares. Weights are finite and not negative, and none means all 1. Where
// several rotations would fit equally well, each function throws UsageError and picks none.
#pragma once

#include <span>
#include <vector>

#include "attitude/core/rotation.hpp"

namespace attitude {

struct RotationFit {
  Rotation rotation;             ///< Turns `from` into `to`.
  std::vector<Angle> residuals;  ///< For each pair, from the turned `from` to its `to`.
  Angle rms_residual;            ///< Weighted.
  /// Of the small rotation vector, in the frame of `to`, that leads from the fit to the truth. It
  /// is in rad^2 if each weight is 1 / sigma^2, with sigma the pair's error on one axis in radians.
  /// It is not scaled by the residuals.
  Eigen::Matrix3d covariance;
};

/// Wahba's problem: the R that makes the sum of weight * |to - R from|^2 least. The vectors are
/// normalised first, so their lengths are no weights. Two pairs that are not parallel are enough.
RotationFit fit_rotation(std::span<const Eigen::Vector3d> from, std::span<const Eigen::Vector3d> to,
                         std::span<const double> weights = {});

/// The rotation whose matrix is nearest to the weighted mean of the matrices (the chordal mean).
/// The signs of the quaternions do not matter; the result has w >= 0.
Rotation mean_rotation(std::span<const Rotation> rotations, std::span<const double> weights = {});

/// The rotation that is nearest to any matrix, by the sum of the squared differences.
Rotation nearest_rotation(const Eigen::Matrix3d& matrix);

}  // namespace attitude
