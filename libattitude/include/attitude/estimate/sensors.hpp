// What gyros, star trackers and other sensors measured. All times are seconds on one clock, in any
// order. A row with a value that is not finite is dropped and counted.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/rotation.hpp"

namespace attitude {

enum class GyroOutput {
  rate,       ///< In a second, at the row's time.
  increment,  ///< The angle since the row before.
  angle,      ///< The accumulated angle, which may wrap.
};

/// "rate", "increment" or "angle". Parsing throws UsageError.
std::string_view to_string(GyroOutput output);
GyroOutput parse_gyro_output(std::string_view text);

struct Gyro {
  std::vector<double> times = {};
  std::vector<double> values = {};  ///< Row by row, one for each axis.
  /// In the body frame, of any length but zero. Three or more, which must span space.
  std::vector<Eigen::Vector3d> axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  GyroOutput measures = GyroOutput::rate;
  double radians_per_unit = 1.0;
  double angle_random_walk = 0.0;  ///< Of each axis, in arcsec/sqrt(s).
  double rate_random_walk = 0.0;   ///< Of each axis's bias, in arcsec/s^1.5.
  /// A row that is stamped t tells of the time t - lag.
  double lag = 0.0;
  /// The range of an accumulating counter, such as 65536; 0 if it never wraps. Unset, a counter of
  /// whole numbers that jumps by nearly a power of two is taken to wrap there.
  std::optional<double> wraps_at = {};
  /// The standard deviation of the bias before any measurement, in arcsec/s. Unset, it is half a
  /// degree a second, and a bias that is large beside the motion is warned of.
  std::optional<double> bias_uncertainty = {};
  /// Motion that is too fast for the gyro's rows to show: its root mean square about each body axis
  /// midway between two rows, in arcsec. Unset, it is estimated from the trackers.
  std::optional<Eigen::Vector3d> motion_between_rows = {};
  /// If it is set, a step is a gap if it is longer than this many seconds, and not otherwise.
  std::optional<double> max_gap = {};
  std::string name = "gyro";
};

/// Anything that measures the whole attitude.
struct Tracker {
  std::vector<double> times = {};
  std::vector<Quaternion> quaternions = {};  ///< Its own frame to the sky.
  Rotation body_from_sensor = {};
  Eigen::Vector3d noise = Eigen::Vector3d::Zero();  ///< About its X, Y and Z, in arcsec.
  double lag = 0.0;
  std::string name = "tracker";
};

/// An identified star, a Sun sensor, or any other direction that is known on the sky. Several rows
/// may have one time.
struct DirectionSensor {
  std::vector<double> times = {};
  std::vector<Eigen::Vector3d> measured = {};   ///< In its own frame, of any length but zero.
  std::vector<Eigen::Vector3d> reference = {};  ///< On the sky: one for each row, or one for all.
  Rotation body_from_sensor = {};
  /// About each axis across the direction, in arcsec: one for each row, or one for all.
  std::vector<double> noise = {};
  double lag = 0.0;
  std::string name = "direction";
};

struct Sensors {
  Gyro gyro = {};
  std::vector<Tracker> trackers = {};
  std::vector<DirectionSensor> directions = {};
};

}  // namespace attitude
