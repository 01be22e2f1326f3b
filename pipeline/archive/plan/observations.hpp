#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/series/time_span.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

struct Observation {
  std::string id;  ///< Safe as the name of a file.
  std::string start;
  std::string stop;
  std::string target;
  std::string place;  ///< The file and line, for messages.

  /// Throws UsageError.
  TimeSpan window(const std::optional<Clock>& clock) const;
};

/// CSV whose header names id, start, stop and, if wanted, target. Other columns are ignored.
struct ObservationTable {
  std::filesystem::path path;
  std::vector<Observation> rows;

  /// Throws UsageError, naming the line.
  static ObservationTable read(const std::filesystem::path& path);
};

}  // namespace attitude::pipeline
