// Orbits, Earth orientation and regions of the ground, from files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/io/input.hpp"
#include "attitude/io/profile.hpp"
#include "attitude/orbit/orbit.hpp"

namespace attitude {

/// How one file that an orbit rests on was read.
struct OrbitFile {
  std::filesystem::path path;
  std::string hdu;
  std::string hash;    ///< XXH3-128 of the file as it is stored.
  std::string format;  ///< "table", "oem", "tle" or "iers".
  std::size_t rows = 0;
  /// What it was read with, and what it states: its profile, columns, units, frame and object.
  Settings settings;
};

struct OrbitOptions {
  /// An IERS file with UT1 and polar motion: finals2000A, or EOP C04.
  std::optional<std::filesystem::path> earth_orientation = {};
  /// Unset, default_leap_seconds().
  std::optional<LeapSeconds> leap_seconds = {};
  /// For every table, below those of its Input. Those that say what its times mean apply, and
  /// position_columns, velocity_columns, position_unit, frame and their like.
  Settings settings = {};
  /// The spacecraft's designator, such as "2012-031A", if it is known. It chooses among the
  /// satellites of a TLE file, and a file that states another is refused.
  std::string object_id = {};
};

/// An Orbit with the story of where it came from.
struct LoadedOrbit {
  Orbit orbit;
  std::vector<OrbitFile> files;  ///< In the order of their paths, and then any IERS file.
  /// What reading found. Orbit::diagnostics() has the rest.
  std::vector<Diagnostic> diagnostics;
};

/// Reads FITS and text tables, CCSDS OEMs as text or XML, and TLEs. The order of the inputs makes
/// no difference. Throws ConventionError if a table's unit or frame is not stated, InputError for
/// any other fault of a file, and UsageError for a wrong option.
LoadedOrbit load_orbit(std::vector<Input> inputs, const OrbitOptions& options = {});

/// Throws InputError.
EarthOrientation read_earth_orientation(const std::filesystem::path& path);
/// A text file with a longitude and a latitude on each line, in degrees. Throws InputError.
GroundRegion read_ground_region(const std::filesystem::path& path);

}  // namespace attitude
