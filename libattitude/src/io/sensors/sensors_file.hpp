// The sensors file: which tables hold a gyro's and the other sensors' rows, and what is known of
// each sensor.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/estimate/sensors.hpp"
#include "attitude/io/input.hpp"
#include "io/settings/parsers.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {

/// Where a sensor's rows are.
struct SensorTable {
  std::string place;        ///< How messages name its entry: the sensors file, and the line.
  Input input = Input("");  ///< With the settings of this table alone.
  Names columns;
  Settings stated;  ///< Every key of its entry as text, for the provenance.
};

struct DirectionTable : SensorTable {
  Names
      reference_columns;  ///< A vector, or RA and Dec. Empty if the entry has the reference itself.
  bool sees_sun = false;
  std::string noise_column;
};

struct SensorsFile {
  /// Throws a UsageError that names the line.
  explicit SensorsFile(const std::filesystem::path& path);

  std::string hash;
  Settings settings;  ///< For every table and for the product.
  Sensors sensors;    ///< Without their rows.
  SensorTable gyro;
  bool states_gyro_unit = false;
  std::vector<SensorTable> trackers;
  std::vector<DirectionTable> directions;
};

}  // namespace attitude::detail
