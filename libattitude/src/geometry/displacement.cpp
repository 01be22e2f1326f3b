#include "attitude/geometry/displacement.hpp"

#include "attitude/core/error.hpp"
#include "attitude/core/vectors.hpp"
#include "core/checks.hpp"

namespace attitude {

Displacement::Displacement(const Eigen::Vector3d& translation, const Rotation& rotation)
    : translation_(translation), rotation_(rotation) {
  detail::require_finite(translation, "the translation");
}

Displacement Displacement::from_transform(const Transform& transform, double tolerance) {
  return {transform.translation(), Rotation::from_matrix(transform.linear(), tolerance)};
}

Displacement Displacement::look_at(const Eigen::Vector3d& eye, const Eigen::Vector3d& target,
                                   const Eigen::Vector3d& up) {
  const Eigen::Vector3d back =
      detail::rescaled(eye - target, "the line from the eye to the target");
  detail::rescaled(up, "the up direction");
  try {
    return Displacement(eye, basis_from_directions(back, up)).inverse();
  } catch (const UsageError&) {
    throw UsageError("the up direction lies along the line of sight; give one across it");
  }
}

Transform Displacement::as_transform() const {
  return Transform::from_linear(rotation_.as_matrix(), translation_);
}

Eigen::Vector3d Displacement::apply(const Eigen::Vector3d& point) const {
  return rotation_.apply(point) + translation_;
}

Displacement Displacement::inverse() const { return relative_displacement(*this, {}); }

Displacement Displacement::first_translated(const Eigen::Vector3d& by) const {
  return {apply(by), rotation_};
}

Displacement Displacement::first_rotated(const Rotation& by) const {
  return {translation_, rotation_ * by};
}

Displacement Displacement::then_translated(const Eigen::Vector3d& by) const {
  return {translation_ + by, rotation_};
}

Displacement Displacement::then_rotated(const Rotation& by) const {
  return {by.apply(translation_), by * rotation_};
}

// Subtracting before turning keeps the digits of a short step between two distant frames.
Displacement relative_displacement(const Displacement& from, const Displacement& to) {
  const Rotation back = from.rotation().inverse();
  return {back.apply(to.translation() - from.translation()), back * to.rotation()};
}

Displacement chain(std::span<const Displacement> steps) {
  Displacement total;
  for (const Displacement& step : steps) total = total * step;
  return total;
}

Displacement interpolate(const Displacement& from, const Displacement& to, double t) {
  const Rotation rotation = slerp(from.rotation(), to.rotation(), t);
  return {(1.0 - t) * from.translation() + t * to.translation(), rotation};
}

}  // namespace attitude
