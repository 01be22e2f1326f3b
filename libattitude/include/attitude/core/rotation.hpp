#pragma once

#include <Eigen/Core>

#include "attitude/core/angle.hpp"
#include "attitude/core/quaternion.hpp"

namespace attitude {

/// A right-handed, active rotation that acts on column vectors. It is always valid: every way to
/// make one checks its input and throws UsageError.
///
/// Name a rotation by its frames, and a wrong product looks wrong:
/// `sky_from_detector = sky_from_body * body_from_detector`.
class Rotation {
 public:
  /// The identity.
  Rotation() = default;

  /// `q` is normalised, and keeps its sign.
  static Rotation from_quaternion(const Quaternion& q) { return Rotation(q.normalized()); }
  /// The matrix must be orthonormal to within `tolerance` in every element of M^T M, and must not
  /// be a reflection.
  static Rotation from_matrix(const Eigen::Matrix3d& matrix, double tolerance = 1e-6);
  /// The axis times the angle in radians.
  static Rotation from_rotation_vector(const Eigen::Vector3d& radians);
  static Rotation about_x(Angle angle);
  static Rotation about_y(Angle angle);
  static Rotation about_z(Angle angle);

  /// Of unit norm, with either sign.
  const Quaternion& as_quaternion() const { return q_; }
  Eigen::Matrix3d as_matrix() const;
  /// The axis times the angle in radians, of length at most pi.
  Eigen::Vector3d as_rotation_vector() const;
  /// In [0, 180] degrees.
  Angle angle() const;

  Rotation inverse() const { return Rotation(q_.conjugate()); }
  Eigen::Vector3d apply(const Eigen::Vector3d& vector) const;
  /// First `b`, then `a`.
  friend Rotation operator*(const Rotation& a, const Rotation& b) {
    return from_quaternion(a.q_ * b.q_);
  }

 private:
  explicit Rotation(const Quaternion& unit) : q_(unit) {}

  Quaternion q_;
};

/// The angle of the rotation that takes `a` to `b`, in [0, 180] degrees.
Angle angular_distance(const Rotation& a, const Rotation& b);

/// The rotation a fraction `t` of the way along the shorter arc.
/// Exact at 0 and 1, and for equal ends. At a half turn either arc may be taken.
Rotation slerp(const Rotation& from, const Rotation& to, double t);

}  // namespace attitude
