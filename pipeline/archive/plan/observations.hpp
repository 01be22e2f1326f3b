#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "archive/plan/archive_clock.hpp"
#include "attitude/io/input.hpp"
#include "attitude/series/time_span.hpp"

namespace attitude::detail {
struct Source;
}

namespace attitude::pipeline {

struct Observation {
  std::string id;     ///< Safe as the name of a file.
  std::string start;  ///< As it is written, like `stop`.
  std::string stop;
  std::string target;
  std::string place;  ///< The file and line, for messages.
};

/// A table with the columns id, start, stop and, if wanted, target. Other columns are ignored.
class ObservationTable {
 public:
  /// The input's settings may state the table's own clock. Throws UsageError, naming the line.
  static ObservationTable read(const Input& input);

  /// Each row's start and stop on the mission's clock. `telemetry` is where there are data, which
  /// gives away day numbers that were taken for seconds. Doubts about the table are added to
  /// `cautions`. Throws UsageError.
  std::vector<TimeSpan> windows(const ArchiveClock& clock, std::span<const TimeSpan> telemetry,
                                std::vector<std::string>& cautions) const;

  std::filesystem::path path;
  std::vector<Observation> rows;

 private:
  std::shared_ptr<const detail::Source> source_;
};

}  // namespace attitude::pipeline
