// The nightly configuration, checked, with its paths absolute and the files that it names read.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "archive/plan/observations.hpp"
#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"
#include "attitude/orbit/earth.hpp"

namespace attitude::pipeline {

struct SourceConfig {
  fs::path path;
  std::string pattern = "*";
  int priority = 0;
  double settle_seconds = 60.0;
  bool newest_wins = false;
  bool is_orbit = false;  ///< It holds orbit files, and not attitude.
};

struct EarthConfig {
  Ingredient file;
  EarthOrientation values;
};

/// An alignment and the time from which it holds, each spelled as in the setting `realignments`.
struct DatedAlignment {
  std::string from;
  std::string matrix;
};

enum class Executor { local, slurm };
/// Throws UsageError.
Executor parse_executor(const std::string& text);

struct SlurmConfig {
  std::vector<std::string> options;  ///< For sbatch.
  int retries = 2;
};

struct Config {
  fs::path path;
  ArchiveFolder folder;
  std::vector<SourceConfig> sources;
  std::optional<ObservationTable> observations;
  Settings settings;  ///< As Record::settings, without "alignments".
  std::vector<DatedAlignment> alignments;
  QualityLimits limits;
  bool reports = true;
  Executor executor = Executor::local;
  int threads = 0;
  SlurmConfig slurm;
  /// How long after a day or an observation has ended its telemetry may take to arrive.
  std::optional<double> max_delay_hours;
  std::string now;  ///< The UTC at which it was read, so that one moment holds for a whole run.
  // These enter only the records of products that use them.
  Settings orbit_settings;  ///< Those of [set.orbit].
  std::optional<EarthConfig> earth;
  std::vector<std::string> side_files;  ///< The IERS file and the regions, which are no deliveries.

  bool has_orbit_source() const { return std::ranges::any_of(sources, &SourceConfig::is_orbit); }

  /// Throws UsageError, naming the line.
  static Config read(const fs::path& path);
  /// The archive that the file names, if it exists, even if read() refuses the rest of it.
  static std::optional<ArchiveFolder> archive_named_in(const fs::path& path);
};

}  // namespace attitude::pipeline
