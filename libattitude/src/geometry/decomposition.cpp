#include "attitude/geometry/decomposition.hpp"

#include "attitude/core/error.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/core/vectors.hpp"
#include "core/cubic.hpp"
#include "geometry/handedness.hpp"

namespace attitude {
namespace {

// Adds a share of the step from one key to the next, in all but the rotation.
void advance(Decomposition& parts, const Decomposition& from, const Decomposition& to,
             double share) {
  if (from.mirrored != to.mirrored) {
    throw UsageError(
        "one transform is mirrored and the next is not, so every path between them is singular "
        "somewhere");
  }
  parts.scale += share * (to.scale - from.scale);
  parts.shear += share * (to.shear - from.shear);
  parts.translation += share * (to.translation - from.translation);
}

}  // namespace

Decomposition Decomposition::from_transform(const Transform& transform) {
  const int hand = detail::handedness(transform.linear());
  if (hand == 0) {
    throw UsageError("the transform is singular, so it has no one rotation, scale and shear");
  }
  Eigen::Matrix3d linear = transform.linear();
  linear.col(2) *= hand;
  // The first column gives the rotation's x axis, and the second the plane of its y axis.
  const Eigen::Matrix3d frame = basis_from_directions(linear.col(0), linear.col(1)).as_matrix();
  const Rotation rotation = Rotation::from_axes(frame.col(2), frame.col(1), -frame.col(0));
  const Eigen::Matrix3d upper = rotation.as_matrix().transpose() * linear;
  if (!(upper.diagonal().minCoeff() > 0.0)) {
    throw UsageError("the transform is so nearly singular that rounding decides its scale");
  }
  return {hand < 0,
          upper.diagonal(),
          {upper(0, 1) / upper(1, 1), upper(0, 2) / upper(2, 2), upper(1, 2) / upper(2, 2)},
          rotation,
          transform.translation()};
}

Transform Decomposition::as_transform() const {
  Eigen::Matrix3d upper;
  upper << 1.0, shear[0], shear[1], 0.0, 1.0, shear[2], 0.0, 0.0, 1.0;
  const Eigen::Vector3d factors(scale.x(), scale.y(), mirrored ? -scale.z() : scale.z());
  return Transform::from_linear(rotation.as_matrix() * upper * factors.asDiagonal(), translation);
}

Transform interpolate(const Transform& from, const Transform& to, double t) {
  const auto start = Decomposition::from_transform(from);
  const auto end = Decomposition::from_transform(to);
  Decomposition parts = start;
  parts.rotation = slerp(start.rotation, end.rotation, t);
  advance(parts, start, end, t);
  if (t == 0.0) return from;
  return t == 1.0 ? to : parts.as_transform();
}

Transform cubic_through(const std::array<Transform, 4>& keys, double t) {
  std::array<Decomposition, 4> split;
  std::array<Rotation, 4> rotations;
  for (int i = 0; i < 4; ++i) {
    split[i] = Decomposition::from_transform(keys[i]);
    rotations[i] = split[i].rotation;
  }
  Decomposition parts = split[0];
  parts.rotation = cubic_through(rotations, t);
  const std::array<double, 3> shares = detail::cubic_step_shares(t);
  for (int i = 0; i < 3; ++i) advance(parts, split[i], split[i + 1], shares[i]);
  return parts.as_transform();
}

}  // namespace attitude
