#pragma once

#include <Eigen/Core>

#include "attitude/core/angle.hpp"
#include "attitude/core/quaternion.hpp"

namespace attitude {

class EulerConvention;
struct EulerAngles;

enum class Axis { x, y, z };

struct AxisAngle {
  Eigen::Vector3d axis;
  Angle angle;
};

/// A rotation by `angle` about the axis (cos lat sin lon, sin lat, cos lat cos lon). The pole is
/// +Y, and longitude runs from +Z towards +X: these are not RA and Dec.
struct LatLonAngle {
  Angle latitude;
  Angle longitude;
  Angle angle;
};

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
  /// The axis may have any length but zero.
  static Rotation from_axis_angle(const Eigen::Vector3d& axis, Angle angle);
  /// The latitude must be in [-90, 90] degrees.
  static Rotation from_lat_lon_angle(const LatLonAngle& angles);
  /// See attitude/core/euler.hpp.
  static Rotation from_euler(const EulerConvention& convention, const EulerAngles& angles);
  /// From where the three unit axes go: the matrix's columns, checked as from_matrix does.
  static Rotation from_axes(const Eigen::Vector3d& x, const Eigen::Vector3d& y,
                            const Eigen::Vector3d& z, double tolerance = 1e-6);
  static Rotation about(Axis axis, Angle angle);
  static Rotation about_x(Angle angle);
  static Rotation about_y(Angle angle);
  static Rotation about_z(Angle angle);

  /// Of unit norm, with either sign.
  const Quaternion& as_quaternion() const { return q_; }
  Eigen::Matrix3d as_matrix() const;
  /// The axis times the angle in radians, of length at most pi.
  Eigen::Vector3d as_rotation_vector() const;
  /// A unit axis, and an angle in [0, 180] degrees. The identity has the axis +Z.
  AxisAngle as_axis_angle() const;
  /// Longitude is in [0, 360) and the angle in [0, 180] degrees. The identity gives zeros.
  LatLonAngle as_lat_lon_angle() const;
  /// The first and third are in [-180, 180] degrees. The second is in [0, 180] if the convention
  /// repeats an axis, and else in [-90, 90]. They rebuild the rotation exactly, at gimbal lock too.
  EulerAngles as_euler(const EulerConvention& convention) const;
  /// Where the x, y or z axis goes: a column of the matrix.
  Eigen::Vector3d frame_axis(Axis axis) const;
  /// In [0, 180] degrees.
  Angle angle() const;

  Rotation inverse() const { return Rotation(q_.conjugate()); }
  /// About the same axis, by `exponent` times angle().
  Rotation pow(double exponent) const;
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

/// The rotation that carries the axes of one frame onto those of another, both given in the same
/// outer frame: `to * from.inverse()`.
Rotation rotation_between(const Rotation& from, const Rotation& to);

/// A rotation as `swing * twist`: first about a given axis, then about one at right angles to it.
struct SwingTwist {
  Rotation swing;
  Rotation twist;
  Angle twist_angle;  ///< Right-handed about the axis, in [-180, 180] degrees.
};

/// If the rotation reverses the axis, any twist would do, and near that it is ill-determined; the
/// product is still the rotation.
SwingTwist swing_twist(const Rotation& rotation, const Eigen::Vector3d& axis);

/// The rotation a fraction `t` of the way along the shorter arc.
/// Exact at 0 and 1, and for equal ends. At a half turn either arc may be taken.
Rotation slerp(const Rotation& from, const Rotation& to, double t);

}  // namespace attitude
