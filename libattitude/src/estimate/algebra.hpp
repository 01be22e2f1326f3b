// The small steps of the filter, without the checks that Rotation makes.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/quaternion.hpp"

namespace attitude::detail {

using Vector6d = Eigen::Matrix<double, 6, 1>;
using Matrix6d = Eigen::Matrix<double, 6, 6>;

// Below this square of an angle, the series that follow are exact to the last bit.
inline constexpr double small_turn_squared = 1e-4;

inline Quaternion rotation_of_vector(const Eigen::Vector3d& radians) {
  const double square = radians.squaredNorm();
  double sine =
      0.5 - square * (1.0 / 48.0 - square / 3840.0);  // Of half the angle, over the angle.
  double cosine = 1.0 - square * (1.0 / 8.0 - square / 384.0);
  if (square >= small_turn_squared) {
    const double angle = std::sqrt(square);
    sine = std::sin(angle / 2.0) / angle;
    cosine = std::cos(angle / 2.0);
  }
  return Quaternion::from_xyzw(sine * radians.x(), sine * radians.y(), sine * radians.z(), cosine);
}

/// The rotation vector of a unit quaternion, the shorter way.
inline Eigen::Vector3d radians_of(const Quaternion& q) {
  const Eigen::Vector3d axis = std::copysign(1.0, q.w()) * Eigen::Vector3d(q.x(), q.y(), q.z());
  const double square = axis.squaredNorm();
  if (square < small_turn_squared / 4.0) return axis * (2.0 + square * (1.0 / 3.0 + square * 0.15));
  return axis * (2.0 * std::atan2(std::sqrt(square), std::abs(q.w())) / std::sqrt(square));
}

/// For a quaternion that only rounding has taken from unit length.
inline Quaternion renormalised(const Quaternion& q) { return q * (1.5 - 0.5 * q.squared_norm()); }

inline Eigen::Matrix3d axes_of(const Quaternion& q) {
  return Eigen::Quaterniond(q.w(), q.x(), q.y(), q.z()).toRotationMatrix();
}

/// Cholesky's factor L of a positive definite matrix. Eigen's is several times slower at this size.
template <int size>
class Cholesky {
 public:
  explicit Cholesky(const Eigen::Matrix<double, size, size>& matrix) {
    for (int column = 0; column < size; ++column) {
      for (int row = column; row < size; ++row) {
        double rest = matrix(row, column);
        for (int k = 0; k < column; ++k) rest -= lower_(row, k) * lower_(column, k);
        // Rounding can take a pivot below 0 where a state is almost fully known from the others.
        if (row == column)
          inverses_[column] = 1.0 / std::sqrt(std::max(rest, 1e-16 * matrix(row, row)));
        lower_(row, column) = rest * inverses_[column];
      }
    }
  }

  /// Replaces X by X L^-T.
  template <class Matrix>
  void whiten(Matrix& x) const {
    for (int column = 0; column < size; ++column) {
      for (int k = 0; k < column; ++k) x.col(column) -= lower_(column, k) * x.col(k);
      x.col(column) *= inverses_[column];
    }
  }

  /// Replaces X by X L^-1.
  template <class Matrix>
  void finish_solving(Matrix& x) const {
    for (int column = size - 1; column >= 0; --column) {
      for (int k = column + 1; k < size; ++k) x.col(column) -= lower_(k, column) * x.col(k);
      x.col(column) *= inverses_[column];
    }
  }

 private:
  Eigen::Matrix<double, size, size> lower_ = Eigen::Matrix<double, size, size>::Zero();
  Eigen::Matrix<double, size, 1> inverses_ = Eigen::Matrix<double, size, 1>::Zero();
};

}  // namespace attitude::detail
