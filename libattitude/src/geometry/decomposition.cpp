#include "attitude/geometry/decomposition.hpp"

#include "attitude/core/error.hpp"
#include "attitude/core/fit.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/core/vectors.hpp"
#include "core/cubic.hpp"
#include "geometry/handedness.hpp"

namespace attitude {
namespace {

void require_same_hand(bool is_mirrored, bool next_is_mirrored) {
  if (is_mirrored == next_is_mirrored) return;
  throw UsageError(
      "one transform is mirrored and the next is not, so every path between them is singular "
      "somewhere");
}

// Adds a share of the step from one key to the next, in all but the rotation.
void advance(Decomposition& parts, const Decomposition& from, const Decomposition& to,
             double share) {
  require_same_hand(from.mirrored, to.mirrored);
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

PolarDecomposition PolarDecomposition::from_transform(const Transform& transform) {
  const int hand = detail::handedness(transform.linear());
  if (hand == 0)
    throw UsageError("the transform is singular, so it has no one rotation and stretch");
  const Eigen::Matrix3d linear = hand * transform.linear();
  const Rotation rotation = nearest_rotation(linear);
  const Eigen::Matrix3d stretch = rotation.as_matrix().transpose() * linear;
  return {hand < 0, (stretch + stretch.transpose()) / 2.0, rotation, transform.translation()};
}

Transform PolarDecomposition::as_transform() const {
  return Transform::from_linear(rotation.as_matrix() * stretch * (mirrored ? -1.0 : 1.0),
                                translation);
}

Transform interpolate_polar(const Transform& from, const Transform& to, double t) {
  PolarDecomposition parts = PolarDecomposition::from_transform(from);
  const auto end = PolarDecomposition::from_transform(to);
  require_same_hand(parts.mirrored, end.mirrored);
  parts.rotation = slerp(parts.rotation, end.rotation, t);
  parts.stretch += t * (end.stretch - parts.stretch);
  parts.translation += t * (end.translation - parts.translation);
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
