#pragma once

#include <string_view>

#include "attitude/geometry/displacement.hpp"

namespace attitude {

/// What a move applies to: the observer, along or about its own axes, or the scene, along or about
/// the world's.
enum class Mover { observer, scene };

/// A viewer that looks along its own -X, with +Y to its right and +Z up. A call that throws
/// UsageError leaves it as it was.
class Observer {
 public:
  /// At (1, 0, 0), looking at the origin.
  Observer() = default;

  /// Also sets its axes parallel to the world's, so it looks along -X.
  Observer& set_position(const Eigen::Vector3d& position);
  /// Turns where it stands, with its +Z towards `up`. If it is to look straight along `up`,
  /// or against it, it keeps its heading and only pitches.
  Observer& look_at(const Eigen::Vector3d& target,
                    const Eigen::Vector3d& up = Eigen::Vector3d::UnitZ());
  Observer& translate(const Eigen::Vector3d& by, Mover mover = Mover::observer);
  Observer& rotate(const Rotation& by, Mover mover = Mover::observer);
  /// By a string that parse_movements reads.
  Observer& move(std::string_view movements);

  /// In the world.
  const Eigen::Vector3d& position() const { return world_from_observer_.translation(); }
  const Displacement& world_from_observer() const { return world_from_observer_; }
  /// Maillot's P and Q.
  Displacement observer_from_world() const { return world_from_observer_.inverse(); }
  /// Of observer_from_world, for columns (x, y, z, 1).
  Eigen::Matrix4d as_matrix() const { return observer_from_world().as_matrix(); }
  /// The same for rows (1, x, y, z), which it multiplies from the right.
  Eigen::Matrix4d as_maillot_matrix() const;

 private:
  Observer& displace(const Displacement& by, Mover mover);

  Displacement world_from_observer_{Eigen::Vector3d::UnitX(), {}};
};

}  // namespace attitude
