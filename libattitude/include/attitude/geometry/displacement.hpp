#pragma once

#include <span>

#include "attitude/geometry/transform.hpp"

namespace attitude {

/// A rigid transform: p goes to rotation * p + translation. It stays rigid through any number of
/// products. As `world_from_body`, it holds the body's position and attitude.
class Displacement {
 public:
  /// The identity.
  Displacement() = default;
  /// Throws UsageError if the translation is not finite.
  Displacement(const Eigen::Vector3d& translation, const Rotation& rotation);

  /// Throws UsageError unless the transform is rigid, as Rotation::from_matrix judges.
  static Displacement from_transform(const Transform& transform, double tolerance = 1e-6);
  /// camera_from_world for a camera at `eye` that looks along its own -Z at `target`, with its +Y
  /// towards `up`, as in OpenGL. Throws UsageError if these fix no frame.
  static Displacement look_at(const Eigen::Vector3d& eye, const Eigen::Vector3d& target,
                              const Eigen::Vector3d& up);

  const Eigen::Vector3d& translation() const { return translation_; }
  const Rotation& rotation() const { return rotation_; }
  /// Which has the calls for directions, and for many points at once.
  Transform as_transform() const;
  Eigen::Matrix4d as_matrix() const { return as_transform().as_matrix(); }

  /// To a point.
  Eigen::Vector3d apply(const Eigen::Vector3d& point) const;
  Displacement inverse() const;
  /// First `b`, then `a`.
  friend Displacement operator*(const Displacement& a, const Displacement& b) {
    return {a.apply(b.translation_), a.rotation_ * b.rotation_};
  }

  /// With a move before it, `*this * move`: along or about the body's own axes.
  Displacement first_translated(const Eigen::Vector3d& by) const;
  Displacement first_rotated(const Rotation& by) const;
  /// With a move after it, `move * *this`: along or about the world's axes.
  Displacement then_translated(const Eigen::Vector3d& by) const;
  Displacement then_rotated(const Rotation& by) const;

 private:
  Eigen::Vector3d translation_ = Eigen::Vector3d::Zero();
  Rotation rotation_;
};

/// The step, in the frame of `from`, for which `from * step` is `to`.
Displacement relative_displacement(const Displacement& from, const Displacement& to);

/// steps[0] * steps[1] * ..., each step being in the frame that those before it lead to.
Displacement chain(std::span<const Displacement> steps);

/// A fraction `t` of the way: slerp for the rotation, and a straight line for the translation.
Displacement interpolate(const Displacement& from, const Displacement& to, double t);

}  // namespace attitude
