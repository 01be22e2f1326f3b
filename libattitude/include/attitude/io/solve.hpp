// The attitude from the files of gyros and star trackers, as a Dataset that every writer takes.
#pragma once

#include <filesystem>
#include <optional>

#include "attitude/estimate/solve.hpp"
#include "attitude/io/load.hpp"

namespace attitude {

/// The `format` of the sensors files that this version writes. It reads every earlier one too.
inline constexpr int sensors_format = 1;

struct SolveRequest {
  SolveOptions filter = {};
  /// If it is set, these are fitted first, and the solution uses the fitted values.
  std::optional<FitChoice> fit = {};
  /// Its settings outrank the sensors file's [settings], and those outrank its profile.
  LoadOptions load = {.method = Method::hermite};
};

struct SolvedDataset {
  Dataset dataset;  ///< With the estimates, and the diagnostics of the report and of the fit.
  SolveReport report;
  std::optional<SensorFit> fit;
};

/// Reads a sensors file and the tables that it names, and solves. Throws UsageError for a fault of
/// the sensors file, and otherwise as load() and solve() do.
SolvedDataset solve_sensors_file(const std::filesystem::path& path,
                                 const SolveRequest& request = {});

/// The same for measurements in memory, whose clock and frame are those that `request.load` states.
SolvedDataset solve_samples(Sensors sensors, const SolveRequest& request = {});

/// Writes a copy of the sensors file `stated` with the fitted values, whole or not at all. The
/// copy's paths lead to the same tables. Throws OutputError.
void write_fitted_sensors(const std::filesystem::path& stated, const SensorFit& fit,
                          const std::filesystem::path& path, bool overwrite = false);

}  // namespace attitude
