#include "attitude/geometry/observer.hpp"

#include <Eigen/Geometry>
#include <cmath>

#include "attitude/geometry/movement.hpp"

namespace attitude {
namespace {

// `up`, unless that lies along the line of sight. Then it is where the observer's +Z comes to lie
// as it pitches from its heading.
Eigen::Vector3d up_across(const Rotation& world_from_observer, const Eigen::Vector3d& sight,
                          const Eigen::Vector3d& up) {
  // Twice the angle in radians below which two directions fix no frame.
  constexpr double parallel = 2e-14;
  const Eigen::Vector3d zenith = up.stableNormalized();
  const double rise = sight.stableNormalized().dot(zenith);
  if (!(std::abs(rise) > 0.5 && sight.stableNormalized().cross(zenith).norm() <= parallel))
    return up;
  const Eigen::Matrix3d axes = world_from_observer.as_matrix();
  Eigen::Vector3d right = zenith.cross(axes.col(0));
  // An observer that looks straight up or down already has its heading in its +Y.
  constexpr double least_level_part = 1e-7;
  if (right.norm() < least_level_part) right = axes.col(1);
  return (rise > 0.0 ? -1.0 : 1.0) * zenith.cross(right);
}

}  // namespace

Observer& Observer::set_position(const Eigen::Vector3d& position) {
  world_from_observer_ = {position, {}};
  return *this;
}

Observer& Observer::look_at(const Eigen::Vector3d& target, const Eigen::Vector3d& up) {
  // The observer's x, y and z are a camera's z, x and y.
  const auto observer_from_camera =
      Rotation::from_quaternion(Quaternion::from_xyzw(0.5, 0.5, 0.5, 0.5));
  const Rotation camera_from_world =
      Displacement::look_at(position(), target,
                            up_across(world_from_observer_.rotation(), target - position(), up))
          .rotation();
  world_from_observer_ = {position(), (observer_from_camera * camera_from_world).inverse()};
  return *this;
}

Observer& Observer::translate(const Eigen::Vector3d& by, Mover mover) {
  return displace({by, {}}, mover);
}

Observer& Observer::rotate(const Rotation& by, Mover mover) {
  return displace({Eigen::Vector3d::Zero(), by}, mover);
}

Observer& Observer::move(std::string_view movements) {
  return displace(parse_movements(movements), Mover::observer);
}

Eigen::Matrix4d Observer::as_maillot_matrix() const {
  const Displacement view = observer_from_world();
  Eigen::Matrix4d matrix;
  matrix << 1.0, view.translation().transpose(), Eigen::Vector3d::Zero(),
      view.rotation().as_matrix().transpose();
  return matrix;
}

Observer& Observer::displace(const Displacement& by, Mover mover) {
  world_from_observer_ = mover == Mover::observer ? world_from_observer_ * by
                                                  : relative_displacement(by, world_from_observer_);
  return *this;
}

}  // namespace attitude
