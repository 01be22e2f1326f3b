#include "attitude/geometry/transform.hpp"

#include <fmt/format.h>

#include <limits>

#include "attitude/core/error.hpp"
#include "attitude/geometry/matrix.hpp"
#include "core/checks.hpp"
#include "geometry/handedness.hpp"

namespace attitude {
namespace {

Transform keeping_fixed(const Eigen::Vector3d& point, const Eigen::Matrix3d& linear) {
  detail::require_finite(point, "the point");
  return Transform::from_linear(linear, point - linear * point);
}

}  // namespace

Transform Transform::from_linear(const Eigen::Matrix3d& linear,
                                 const Eigen::Vector3d& translation) {
  detail::require_finite(linear, "the linear part of the transform");
  detail::require_finite(translation, "the translation");
  Transform made;
  made.linear_ = linear;
  made.translation_ = translation;
  return made;
}

Transform Transform::from_matrix(const Eigen::Matrix4d& matrix) {
  detail::require_finite(matrix, "the matrix");
  const double w = matrix(3, 3);
  if (!matrix.row(3).head<3>().isZero(0.0) || w == 0.0) {
    throw UsageError(fmt::format(
        "the matrix is not affine: its last row is ({}, {}, {}, {}), not (0, 0, 0, 1) or a "
        "multiple.\nTranspose it if it is for row vectors; use project_points for a perspective.",
        matrix(3, 0), matrix(3, 1), matrix(3, 2), w));
  }
  return from_linear(matrix.topLeftCorner<3, 3>() / w, matrix.topRightCorner<3, 1>() / w);
}

Transform Transform::from_array(const std::array<double, 16>& elements, MatrixOrder order) {
  Eigen::Matrix4d matrix(elements.data());
  if (order == MatrixOrder::row_major) matrix.transposeInPlace();
  return from_matrix(matrix);
}

Transform Transform::from_translation(const Eigen::Vector3d& translation) {
  return from_linear(Eigen::Matrix3d::Identity(), translation);
}

Transform Transform::from_rotation(const Rotation& rotation, const Eigen::Vector3d& centre) {
  return keeping_fixed(centre, rotation.as_matrix());
}

Transform Transform::from_scale(const Eigen::Vector3d& factors, const Rotation& axes) {
  detail::require_finite(factors, "the scale");
  const Eigen::Matrix3d frame = axes.as_matrix();
  return from_linear(frame * factors.asDiagonal() * frame.transpose());
}

Transform Transform::from_reflection(const Eigen::Vector3d& normal, const Eigen::Vector3d& point) {
  const Eigen::Vector3d n = detail::rescaled(normal, "the normal of the mirror");
  return keeping_fixed(point,
                       Eigen::Matrix3d::Identity() - 2.0 * n * n.transpose() / n.squaredNorm());
}

Transform Transform::from_shear(Axis changed, Axis by, double factor) {
  if (changed == by) throw UsageError("a shear needs two different axes; along one it is a scale");
  Eigen::Matrix3d linear = Eigen::Matrix3d::Identity();
  linear(static_cast<int>(changed), static_cast<int>(by)) = factor;
  return from_linear(linear);
}

Transform Transform::from_double_shear(Axis by, double first, double second) {
  return from_shear(by == Axis::x ? Axis::y : Axis::x, by, first) *
         from_shear(by == Axis::z ? Axis::y : Axis::z, by, second);
}

Eigen::Matrix4d Transform::as_matrix() const {
  Eigen::Matrix4d matrix;
  matrix << linear_, translation_, 0.0, 0.0, 0.0, 1.0;
  return matrix;
}

std::array<double, 16> Transform::as_array(MatrixOrder order) const {
  std::array<double, 16> elements{};
  Eigen::Map<Eigen::Matrix4d> stored(elements.data());
  stored = as_matrix();
  if (order == MatrixOrder::row_major) stored.transposeInPlace();
  return elements;
}

Eigen::Vector3d Transform::apply(const Eigen::Vector3d& point) const {
  return linear_ * point + translation_;
}

Eigen::Vector3d Transform::apply_to_direction(const Eigen::Vector3d& direction) const {
  return linear_ * direction;
}

Eigen::Vector3d Transform::apply_to_normal(const Eigen::Vector3d& normal) const {
  return apply_to_normals(normal);
}

Eigen::Matrix3Xd Transform::apply_to_points(const Eigen::Matrix3Xd& points) const {
  Eigen::Matrix3Xd result(3, points.cols());
  for (Eigen::Index i = 0; i < points.cols(); ++i) result.col(i) = apply(points.col(i));
  return result;
}

Eigen::Matrix3Xd Transform::apply_to_directions(const Eigen::Matrix3Xd& directions) const {
  return from_linear(linear_).apply_to_points(directions);
}

Eigen::Matrix3Xd Transform::apply_to_normals(const Eigen::Matrix3Xd& normals) const {
  using Wide3 = Eigen::Matrix<long double, 3, 3>;
  const Wide3 cofactors = detail::cofactors(linear_) * (is_reflection(linear_) ? -1.0L : 1.0L);
  // The size of the terms that make each cofactor, which tells a small result from rounding.
  const Wide3 m = linear_.cwiseAbs().cast<long double>();
  Wide3 terms;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      terms(i, j) = m((i + 1) % 3, (j + 1) % 3) * m((i + 2) % 3, (j + 2) % 3) +
                    m((i + 1) % 3, (j + 2) % 3) * m((i + 2) % 3, (j + 1) % 3);
    }
  }
  Eigen::Matrix3Xd result(3, normals.cols());
  for (Eigen::Index i = 0; i < normals.cols(); ++i) {
    const Eigen::Matrix<long double, 3, 1> normal = normals.col(i).cast<long double>();
    const Eigen::Matrix<long double, 3, 1> image = cofactors * normal;
    if (image.norm() > 1e-15L * (terms * normal.cwiseAbs()).norm()) {
      result.col(i) = image.normalized().cast<double>();
    } else {
      result.col(i).setConstant(std::numeric_limits<double>::quiet_NaN());
    }
  }
  return result;
}

bool Transform::is_rigid(double tolerance) const { return is_rotation(linear_, tolerance); }

Transform Transform::inverse() const {
  const Eigen::Matrix3d linear = checked_inverse(linear_);
  return from_linear(linear, -(linear * translation_));
}

Transform Transform::pow(int exponent) const {
  if (exponent >= 0) return from_matrix(matrix_power(as_matrix(), exponent));
  const Transform back = inverse();
  return back * back.pow(-(exponent + 1));  // The lowest int has no negative.
}

}  // namespace attitude
