#include "attitude/core/rotation.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/checks.hpp"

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
  Eigen::Index row = 0;
  Eigen::Index column = 0;
  const Eigen::Matrix3d products = matrix.transpose() * matrix;
  const double error = (products - Eigen::Matrix3d::Identity())
                           .cwiseAbs()
                           .maxCoeff<Eigen::PropagateNaN>(&row, &column);
  if (!(error <= tolerance)) {
    const std::string fault =
        row == column
            ? fmt::format("column {} has length {:.9g}", row + 1, std::sqrt(products(row, row)))
            : fmt::format("columns {} and {} are not at right angles", std::min(row, column) + 1,
                          std::max(row, column) + 1);
    throw UsageError(fmt::format(
        "the matrix is no rotation: {}.\nIt is {:.3g} from orthonormal, and {:.3g} is allowed; "
        "give more digits, or take the nearest rotation.",
        fault, error, tolerance));
  }
  if (matrix.determinant() < 0.0) {
    throw UsageError(
        "the matrix is a reflection (its determinant is negative), not a rotation; look for a "
        "reversed axis, or two that are swapped");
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

Rotation Rotation::from_axis_angle(const Eigen::Vector3d& axis, Angle angle) {
  return about_unit_axis(detail::unit(axis, "the axis"), angle);
}

Rotation Rotation::from_lat_lon_angle(const LatLonAngle& angles) {
  const auto& [latitude, longitude, angle] = angles;
  if (!(std::abs(latitude.degrees()) <= 90.0)) {
    throw UsageError(
        fmt::format("the latitude is {} degrees, and must be from -90 to 90", latitude.degrees()));
  }
  detail::require_finite(longitude.degrees(), "the longitude");
  return about_unit_axis(
      {latitude.cos() * longitude.sin(), latitude.sin(), latitude.cos() * longitude.cos()}, angle);
}

Rotation Rotation::from_axes(const Eigen::Vector3d& x, const Eigen::Vector3d& y,
                             const Eigen::Vector3d& z, double tolerance) {
  Eigen::Matrix3d matrix;
  matrix << x, y, z;
  return from_matrix(matrix, tolerance);
}

Rotation Rotation::about(Axis axis, Angle angle) {
  return about_unit_axis(Eigen::Vector3d::Unit(static_cast<int>(axis)), angle);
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

AxisAngle Rotation::as_axis_angle() const {
  const Eigen::Vector3d v(q_.x(), q_.y(), q_.z());
  if (v.isZero(0.0)) return {Eigen::Vector3d::UnitZ(), Angle()};
  return {detail::unit(v, "the axis") * (q_.w() < 0.0 ? -1.0 : 1.0), angle()};
}

LatLonAngle Rotation::as_lat_lon_angle() const {
  const auto [axis, turn] = as_axis_angle();
  const double across = std::hypot(axis.x(), axis.z());
  return {Angle::from_radians(std::atan2(axis.y(), across)),
          Angle::from_radians(across == 0.0 ? 0.0 : std::atan2(axis.x(), axis.z())).wrapped(),
          turn};
}

Eigen::Vector3d Rotation::frame_axis(Axis axis) const {
  return as_matrix().col(static_cast<int>(axis));
}

Rotation Rotation::pow(double exponent) const {
  detail::require_finite(exponent, "the exponent");
  return from_rotation_vector(exponent * as_rotation_vector());
}

Angle Rotation::angle() const {
  return Angle::from_radians(2.0 *
                             std::atan2(std::hypot(q_.x(), q_.y(), q_.z()), std::abs(q_.w())));
}

Eigen::Vector3d Rotation::apply(const Eigen::Vector3d& vector) const {
  return as_matrix() * vector;
}

Angle angular_distance(const Rotation& a, const Rotation& b) { return (a.inverse() * b).angle(); }

Rotation rotation_between(const Rotation& from, const Rotation& to) { return to * from.inverse(); }

SwingTwist swing_twist(const Rotation& rotation, const Eigen::Vector3d& axis) {
  const Eigen::Vector3d unit = detail::unit(axis, "the twist axis");
  const Quaternion& q = rotation.as_quaternion();
  const double along = unit.dot(Eigen::Vector3d(q.x(), q.y(), q.z()));
  const Angle angle =
      Angle::from_radians(2.0 * std::atan2(q.w() < 0.0 ? -along : along, std::abs(q.w())));
  const Rotation twist = about_unit_axis(unit, angle);
  return {rotation * twist.inverse(), twist, angle};
}

Rotation slerp(const Rotation& from, const Rotation& to, double t) {
  if (!std::isfinite(t)) throw UsageError("the fraction given to slerp is not finite");
  if (t == 1.0)
    return from.as_quaternion().dot(to.as_quaternion()) < 0.0
               ? Rotation::from_quaternion(-to.as_quaternion())
               : to;
  return from * Rotation::from_rotation_vector(t * (from.inverse() * to).as_rotation_vector());
}

}  // namespace attitude
