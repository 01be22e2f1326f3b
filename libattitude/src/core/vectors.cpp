#include "attitude/core/vectors.hpp"

#include <cmath>

#include "attitude/core/error.hpp"
#include "core/checks.hpp"

namespace attitude {
namespace {

// Each element is right to its last bits, however much its two terms cancel.
Eigen::Vector3d careful_cross(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  const auto element = [&](int i, int j) {
    const double rounded = a[j] * b[i];
    return std::fma(a[i], b[j], -rounded) - std::fma(a[j], b[i], -rounded);
  };
  return {element(1, 2), element(2, 0), element(0, 1)};
}

// The axis is not of unit length.
AxisAngle great_arc(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  const Eigen::Vector3d a = detail::rescaled(from, "the first direction");
  const Eigen::Vector3d b = detail::rescaled(to, "the second direction");
  const Eigen::Vector3d normal = careful_cross(a, b);
  if (normal.isZero(0.0)) {
    return {basis_from_direction(a).frame_axis(Axis::x), a.dot(b) > 0.0 ? 0.0_deg : 180.0_deg};
  }
  return {normal, Angle::from_radians(
                      std::atan2(std::hypot(normal.x(), normal.y(), normal.z()), a.dot(b)))};
}

}  // namespace

Angle angle_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  return great_arc(a, b).angle;
}

Rotation shortest_rotation(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  const auto [axis, angle] = great_arc(from, to);
  return Rotation::from_axis_angle(axis, angle);
}

Eigen::Vector3d great_circle_point(const Eigen::Vector3d& from, const Eigen::Vector3d& to,
                                   double t) {
  detail::require_finite(t, "the fraction of the path");
  const auto [axis, angle] = great_arc(from, to);
  return Rotation::from_axis_angle(axis, angle * t).apply(detail::unit(from, "the direction"));
}

Rotation basis_from_direction(const Eigen::Vector3d& direction) {
  const Eigen::Vector3d z = detail::rescaled(direction, "the direction");
  Eigen::Index furthest = 0;
  z.cwiseAbs().minCoeff(&furthest);
  return basis_from_directions(z, careful_cross(z, Eigen::Vector3d::Unit(furthest)));
}

Rotation basis_from_directions(const Eigen::Vector3d& z, const Eigen::Vector3d& y_hint) {
  const Eigen::Vector3d along = detail::rescaled(z, "the z direction");
  const Eigen::Vector3d hint = detail::rescaled(y_hint, "the hint for y");
  const Eigen::Vector3d x = careful_cross(hint, along);
  if (x.norm() <= 1e-14 * along.norm() * hint.norm()) {
    throw UsageError("the two directions lie along one line, so they fix no frame");
  }
  return Rotation::from_axes(x.normalized(), careful_cross(along, x).normalized(),
                             along.normalized());
}

}  // namespace attitude
