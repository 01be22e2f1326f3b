#pragma once

#include <Eigen/Core>
#include <array>

#include "attitude/core/rotation.hpp"

namespace attitude {

/// How the elements of a matrix follow each other in memory. OpenGL's order is column_major.
enum class MatrixOrder { row_major, column_major };

/// An affine transform: p goes to linear * p + translation. It is always finite, and may be
/// singular. Every way to make one checks its input and throws UsageError.
class Transform {
 public:
  /// The identity.
  Transform() = default;

  static Transform from_linear(const Eigen::Matrix3d& linear,
                               const Eigen::Vector3d& translation = Eigen::Vector3d::Zero());
  /// For column vectors. The last row must be (0, 0, 0, w), and the rest is divided by that w. For
  /// a perspective matrix see project_points.
  static Transform from_matrix(const Eigen::Matrix4d& matrix);
  static Transform from_array(const std::array<double, 16>& elements, MatrixOrder order);
  static Transform from_translation(const Eigen::Vector3d& translation);
  /// About an axis through `centre`.
  static Transform from_rotation(const Rotation& rotation,
                                 const Eigen::Vector3d& centre = Eigen::Vector3d::Zero());
  /// By a factor along each axis of the frame `axes`.
  static Transform from_scale(const Eigen::Vector3d& factors, const Rotation& axes = {});
  /// In the plane through `point` that is at right angles to `normal`.
  static Transform from_reflection(const Eigen::Vector3d& normal,
                                   const Eigen::Vector3d& point = Eigen::Vector3d::Zero());
  /// The coordinate `changed` gains `factor` times the coordinate `by`, which must be another.
  static Transform from_shear(Axis changed, Axis by, double factor);
  /// The two other coordinates, in the order x, y, z, gain these multiples of the coordinate `by`.
  static Transform from_double_shear(Axis by, double first, double second);

  const Eigen::Matrix3d& linear() const { return linear_; }
  const Eigen::Vector3d& translation() const { return translation_; }
  Eigen::Matrix4d as_matrix() const;
  std::array<double, 16> as_array(MatrixOrder order) const;

  /// To a point.
  Eigen::Vector3d apply(const Eigen::Vector3d& point) const;
  /// A direction is not translated.
  Eigen::Vector3d apply_to_direction(const Eigen::Vector3d& direction) const;
  /// The unit normal of the transformed surface. It has the sign of the transposed inverse, so an
  /// outward normal stays outward in a mirror; for a singular transform, that of the transposed
  /// adjugate. It is NaN if the surface collapses to a line, or `normal` is zero or not finite.
  Eigen::Vector3d apply_to_normal(const Eigen::Vector3d& normal) const;
  /// The same for many, one a column.
  Eigen::Matrix3Xd apply_to_points(const Eigen::Matrix3Xd& points) const;
  Eigen::Matrix3Xd apply_to_directions(const Eigen::Matrix3Xd& directions) const;
  Eigen::Matrix3Xd apply_to_normals(const Eigen::Matrix3Xd& normals) const;

  /// Whether it only turns and translates. For other tests give linear() to those of matrix.hpp.
  bool is_rigid(double tolerance = 1e-6) const;

  /// Throws as checked_inverse does. Displacement::inverse is the cheap one for rigid transforms.
  Transform inverse() const;
  /// Applied `exponent` times; its inverse, if that is negative.
  Transform pow(int exponent) const;
  /// First `b`, then `a`.
  friend Transform operator*(const Transform& a, const Transform& b) {
    return from_linear(a.linear_ * b.linear_, a.apply(b.translation_));
  }

 private:
  Eigen::Matrix3d linear_ = Eigen::Matrix3d::Identity();
  Eigen::Vector3d translation_ = Eigen::Vector3d::Zero();
};

}  // namespace attitude
