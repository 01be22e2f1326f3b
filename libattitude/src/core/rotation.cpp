#include "attitude/core/rotation.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

Rotation about_unit_axis(const Eigen::Vector3d& axis, Angle angle) {
  if (!std::isfinite(angle.radians())) throw UsageError("the angle of a rotation is not finite");
  const Angle half = angle / 2.0;
  const Eigen::Vector3d v = axis * half.sin();
  return Rotation::from_quaternion(Quaternion::from_xyzw(v.x(), v.y(), v.z(), half.cos()));
}

}  // namespace

Rotation Rotation::from_matrix(const Eigen::Matrix3d& matrix, double tolerance) {
  if (!matrix.allFinite()) throw UsageError("the matrix holds a value that is not finite");
  const double error =
      (matrix.transpose() * matrix - Eigen::Matrix3d::Identity()).cwiseAbs().maxCoeff();
  if (!(error <= tolerance)) {
    throw UsageError(fmt::format(
        "the matrix is no rotation: its columns are {:.3g} from orthonormal, and {:.3g} is allowed",
        error, tolerance));
  }
  if (matrix.determinant() < 0.0) {
    throw UsageError("the matrix is a reflection (its determinant is negative), not a rotation");
  }
  const Eigen::Quaterniond q(matrix);
  return from_quaternion(Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w()));
}

Rotation Rotation::from_rotation_vector(const Eigen::Vector3d& radians) {
  if (!radians.allFinite()) throw UsageError("the rotation vector is not finite");
  const double angle = std::hypot(radians.x(), radians.y(), radians.z());
  if (angle == 0.0) return {};
  return about_unit_axis(radians / angle, Angle::from_radians(angle));
}

Rotation Rotation::about_x(Angle angle) { return about_unit_axis(Eigen::Vector3d::UnitX(), angle); }
Rotation Rotation::about_y(Angle angle) { return about_unit_axis(Eigen::Vector3d::UnitY(), angle); }
Rotation Rotation::about_z(Angle angle) { return about_unit_axis(Eigen::Vector3d::UnitZ(), angle); }

Eigen::Matrix3d Rotation::as_matrix() const {
  // Every element is quadratic in q, so the rounding of the norm scales the matrix and does not
  // turn it.
  const auto [x, y, z, w] = q_.as_xyzw();
  Eigen::Matrix3d m;
  m << (w * w + x * x) - (y * y + z * z), 2.0 * (x * y - w * z), 2.0 * (x * z + w * y),  //
      2.0 * (x * y + w * z), (w * w + y * y) - (x * x + z * z), 2.0 * (y * z - w * x),   //
      2.0 * (x * z - w * y), 2.0 * (y * z + w * x), (w * w + z * z) - (x * x + y * y);
  return m / q_.squared_norm();
}

Eigen::Vector3d Rotation::as_rotation_vector() const {
  const double sine = std::hypot(q_.x(), q_.y(), q_.z());
  if (sine == 0.0) return Eigen::Vector3d::Zero();
  const double scale = angle().radians() / sine;
  return Eigen::Vector3d(q_.x(), q_.y(), q_.z()) * (q_.w() < 0.0 ? -scale : scale);
}

Angle Rotation::angle() const {
  return Angle::from_radians(2.0 *
                             std::atan2(std::hypot(q_.x(), q_.y(), q_.z()), std::abs(q_.w())));
}

Eigen::Vector3d Rotation::apply(const Eigen::Vector3d& vector) const {
  return as_matrix() * vector;
}

Angle angular_distance(const Rotation& a, const Rotation& b) { return (a.inverse() * b).angle(); }

Rotation slerp(const Rotation& from, const Rotation& to, double t) {
  if (!std::isfinite(t)) throw UsageError("the fraction given to slerp is not finite");
  if (t == 1.0)
    return from.as_quaternion().dot(to.as_quaternion()) < 0.0
               ? Rotation::from_quaternion(-to.as_quaternion())
               : to;
  return from * Rotation::from_rotation_vector(t * (from.inverse() * to).as_rotation_vector());
}

}  // namespace attitude
