// Reads the tables that a sensors file names, and brings them to one clock and one frame.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/sensors/sensors_file.hpp"

namespace attitude::detail {

/// What the sensors' rows have in common, and where they came from.
struct SensorsAccount {
  std::optional<Clock> clock;
  std::string frame = "ICRS";
  SourceFacts facts;
  std::vector<InputReport> inputs;
  std::vector<Settings>
      stated;  ///< For the gyro, the trackers and the direction sensors; or empty.
  Diagnostics diagnostics;
};

/// Gives `file.sensors` their rows. `options` are resolved, and have the file's settings as their
/// profile.
SensorsAccount read_sensor_tables(SensorsFile& file, const LoadOptions& options);

/// Throws ConventionError for a frame that is known to turn, as a gyro measures against the sky.
void require_inertial_frame(const std::string& frame, const std::string& place);

}  // namespace attitude::detail
