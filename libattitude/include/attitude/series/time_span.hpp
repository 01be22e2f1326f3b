#pragma once

#include <cstddef>
#include <vector>

namespace attitude {

/// The times from `start` to `stop`, both included, in seconds.
struct TimeSpan {
  double start = 0.0;
  double stop = 0.0;

  double duration() const { return stop - start; }
  friend bool operator==(const TimeSpan&, const TimeSpan&) = default;
};

/// Where and how badly something was found in a series.
struct Finding {
  /// Rows that follow each other.
  struct Run {
    TimeSpan span;
    std::size_t rows = 0;
    double worst_arcsec = 0.0;
  };
  static constexpr std::size_t most_runs_listed = 1000;

  std::size_t rows = 0;
  std::size_t run_count = 0;
  std::vector<Run> runs;      ///< The first `most_runs_listed`.
  double worst_arcsec = 0.0;  ///< 0 for a finding that has no size.
  double worst_time = 0.0;

  /// Counts one more row, which either continues the last run or starts a new one.
  void add(double time, double arcsec, bool continues_run);
};

}  // namespace attitude
