// The sensors, checked and put in one order of time.
#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <span>
#include <vector>

#include "attitude/estimate/solve.hpp"
#include "estimate/gyro_path.hpp"

namespace attitude::detail {

/// One row of a tracker or of a direction sensor.
struct Measurement {
  double time = 0.0;  ///< The true time that it tells of.
  std::uint32_t row = 0;
  std::uint32_t sensor = 0;  ///< The trackers are counted first.
};

/// What a fit may change.
struct Calibration {
  std::vector<Quaternion> body_from_sensors;
  double lag = 0.0;    ///< A true time plus this is the gyro's stamp.
  double scale = 1.0;  ///< On all that the gyro measures.
};

struct Problem {
  /// Throws as solve() says.
  Problem(Sensors given, const SolveOptions& chosen);

  Sensors
      sensors;  ///< The vectors and quaternions are of unit length. The gyro's rows are in `path`.
  SolveOptions options;
  GyroPath path;
  std::vector<Measurement> measurements;  ///< In order of time.
  std::vector<SensorReport> reports;      ///< With the names, the rows and those that are unusable.
  Calibration stated;

  bool is_tracker(std::size_t sensor) const { return sensor < sensors.trackers.size(); }
  const DirectionSensor& direction_sensor(std::size_t sensor) const {
    return sensors.directions[sensor - sensors.trackers.size()];
  }
  /// The measurements, among some in order, that lie in one of the gyro's arcs.
  std::span<const Measurement> in_arc(std::span<const Measurement> some, const Run& arc,
                                      double lag) const;
};

/// Of a list that has one value for each row, or one for all.
template <class T>
const T& for_row(const std::vector<T>& values, std::size_t row) {
  return values[values.size() == 1 ? 0 : row];
}

}  // namespace attitude::detail
