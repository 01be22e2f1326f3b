#pragma once

#include <Eigen/Core>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

enum class MovingTarget { sun, moon, nadir };

/// "sun", "moon" or "nadir". Parsing throws UsageError.
std::string_view to_string(MovingTarget target);
MovingTarget parse_moving_target(std::string_view text);

/// What angles are measured to: a place in ICRS, the Sun, the Moon or the Earth's centre.
class Target {
 public:
  Target(const Direction& place) : what_(place) {}
  Target(MovingTarget body) : what_(body) {}
  /// From the two fields that the library's options have for a target. Throws UsageError if both
  /// are set.
  static std::optional<Target> of(const std::optional<Direction>& place,
                                  const std::optional<MovingTarget>& body);

  std::optional<Direction> place() const;
  std::optional<MovingTarget> body() const;
  /// Such as "83.633, 22.014" or "the Sun".
  std::string describe() const;
  bool needs_orbit(const Track& track) const;

  /// Where it is seen at each time, as a unit vector on the axes of ICRS. A place gets the track's
  /// aberration. NaN where that or the target needs an orbit and there is none for the time. Throws
  /// UsageError if the track has no dates or no orbit at all, and they are needed.
  std::vector<Eigen::Vector3d> directions(const Track& track, std::span<const double> times) const;

 private:
  std::variant<Direction, MovingTarget> what_;
};

}  // namespace attitude
