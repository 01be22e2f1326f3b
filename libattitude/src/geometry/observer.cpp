#include "attitude/geometry/observer.hpp"

#include "attitude/geometry/movement.hpp"

namespace attitude {

Observer& Observer::set_position(const Eigen::Vector3d& position) {
  world_from_observer_ = {position, {}};
  return *this;
}

Observer& Observer::look_at(const Eigen::Vector3d& target, const Eigen::Vector3d& up) {
  // The observer's x, y and z are a camera's z, x and y.
  const auto observer_from_camera =
      Rotation::from_quaternion(Quaternion::from_xyzw(0.5, 0.5, 0.5, 0.5));
  const Rotation camera_from_world = Displacement::look_at(position(), target, up).rotation();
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
