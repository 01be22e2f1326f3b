#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace attitude {

/// The times from `start` to `stop`, both included, in seconds.
struct TimeSpan {
  double start = 0.0;
  double stop = 0.0;

  double duration() const { return stop - start; }
  friend bool operator==(const TimeSpan&, const TimeSpan&) = default;
};

// Sets of times. Each function takes spans in any order, which may overlap, and gives them in order
// and apart. A span that ends before it starts, or holds NaN, is a UsageError.
std::vector<TimeSpan> unite(std::span<const TimeSpan> a, std::span<const TimeSpan> b = {});
/// Spans that only touch have one time in common, which is a span of no length.
std::vector<TimeSpan> intersect(std::span<const TimeSpan> a, std::span<const TimeSpan> b);
/// What is left of `a`, with the ends of the cuts.
std::vector<TimeSpan> subtract(std::span<const TimeSpan> a, std::span<const TimeSpan> b);
/// A time that several spans hold counts once.
double total_duration(std::span<const TimeSpan> spans);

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
  TimeSpan extent;  ///< From its earliest row to its latest, listed or not.
  /// Its first run goes on from rows before the window that it speaks of.
  bool continues_earlier = false;

  /// Adds what was found in the window that follows this one's.
  void append(const Finding& later);
  /// Counts one more row, which either continues the last run or starts a new one.
  void add(double time, double arcsec, bool continues_run);
};

}  // namespace attitude
