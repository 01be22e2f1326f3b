#pragma once

#include <Eigen/Core>
#include <array>
#include <span>
#include <vector>

#include "attitude/series/time_span.hpp"

namespace attitude {

/// What a solution knows beside the attitude, at the times of its rows.
struct Estimates {
  /// A stretch of time that was solved in one piece.
  struct Arc {
    TimeSpan span;
    /// What is added to the covariance midway between two rows, for the motion that the gyro does
    /// not show, about each body axis in arcsec^2.
    Eigen::Vector3d variance_between_rows = Eigen::Vector3d::Zero();
  };

  std::vector<double> times;  ///< In order.
  /// Of the rotation about the body's axes, in arcsec^2: xx, xy, xz, yy, yz and zz.
  std::vector<std::array<double, 6>> covariances;
  std::vector<Eigen::Vector3d> biases;  ///< Of the gyro, on the body's axes, in arcsec/s.
  std::vector<Arc> arcs;                ///< In order, and apart.

  /// Between the rows they are interpolated, and outside the arcs they are NaN.
  Eigen::Matrix3d covariance(double time) const;
  Eigen::Vector3d bias(double time) const;
};

}  // namespace attitude
