#pragma once

#include <array>

#include "attitude/geometry/transform.hpp"

namespace attitude {

/// A transform as steps that are applied in this order: the mirror, scale, shear, rotation and
/// translation. With positive scales there is only one such form.
struct Decomposition {
  bool mirrored = false;  ///< Whether z is first negated.
  Eigen::Vector3d scale = Eigen::Vector3d::Ones();
  /// (xy, xz, yz): the elements above the diagonal of a triangular matrix with ones on it.
  Eigen::Vector3d shear = Eigen::Vector3d::Zero();
  Rotation rotation = {};
  Eigen::Vector3d translation = Eigen::Vector3d::Zero();

  /// Throws UsageError if the transform is singular; nearest_rotation may still serve.
  static Decomposition from_transform(const Transform& transform);
  Transform as_transform() const;
};

/// A transform as a stretch, then a rotation and then a translation. Its rotation is the nearest to
/// the transform, and unlike that of a Decomposition does not depend on the choice of axes.
/// See Shoemake and Duff 1992, Matrix Animation and Polar Decomposition (from memory).
struct PolarDecomposition {
  bool mirrored = false;  ///< Whether all three axes are first negated.
  Eigen::Matrix3d stretch = Eigen::Matrix3d::Identity();  ///< Symmetric and positive definite.
  Rotation rotation = {};
  Eigen::Vector3d translation = Eigen::Vector3d::Zero();

  /// Throws UsageError if the transform is singular.
  static PolarDecomposition from_transform(const Transform& transform);
  Transform as_transform() const;
};

/// As interpolate(), but by the polar decomposition, so that the way between two stretches has no
/// turn.
Transform interpolate_polar(const Transform& from, const Transform& to, double t);

/// A fraction `t` of the way: slerp for the rotation, and a straight line for the other parts of
/// the decomposition. Throws UsageError if one is singular, or only one is mirrored.
Transform interpolate(const Transform& from, const Transform& to, double t);

/// Likewise, the cubic that meets the keys at t = 0, 1/3, 2/3 and 1.
Transform cubic_through(const std::array<Transform, 4>& keys, double t);

}  // namespace attitude
