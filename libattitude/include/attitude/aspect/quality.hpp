// How good an attitude is: the measures and the verdict of `attitude report` and of a nightly run.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/track.hpp"

namespace attitude {

/// By name, such as "coverage" or "glitch_arcsec". docs/report.md lists them.
using QualityMeasures = std::map<std::string, double>;
/// By name: "min_" or "max_", and then the measure's.
using QualityLimits = std::map<std::string, double>;

/// Measures the time in `window`, which is half-open, [start, stop), so that a fault in one day
/// does not count against the next. Without a window it measures from the first answer to the last.
/// Only "dropped_fraction" always covers all the rows that were read, since a bad row may have no
/// time. attitude/io/quality.hpp adds what is known of the files.
///
/// Throws UsageError unless the window is finite and starts before it stops.
QualityMeasures measure_quality(const Track& track, const std::optional<TimeSpan>& window = {});

/// The limits that can be set.
const std::vector<std::string>& quality_limit_names();
/// Throws UsageError for an unknown name, a value that is negative or NaN, or a fraction above 1.
void check_quality_limits(const QualityLimits& limits);

/// From the worst to the best.
enum class Verdict {
  attention,  ///< A limit is exceeded.
  remarks,    ///< No limit is exceeded, but there is a fault, or a large interpolation error.
  good,
};

/// The name of the enumerator.
std::string_view to_string(Verdict verdict);

struct Quality {
  QualityMeasures measures;
  std::vector<std::string> attention;  ///< A sentence for each limit that is exceeded.
  /// A sentence for each kind of fault, however small, and for an interpolation error of over 10
  /// arcmin unless that has a limit.
  std::vector<std::string> remarks;

  Verdict verdict() const;
};

/// Holds the measures against the limits. "max_conflict_rows" is 0 unless it is given, and no other
/// limit has a default. A measure that is NaN exceeds its limit, and one that is absent does not.
/// Throws as check_quality_limits() does.
Quality judge_quality(QualityMeasures measures, QualityLimits limits = {});

namespace detail {

/// The half-open window that holds every time with an answer.
TimeSpan whole_window(const Track& track);
/// The largest size in arcsec among the finding's runs that reach into the half-open window.
double worst_within(const Finding& finding, const TimeSpan& window);

}  // namespace detail
}  // namespace attitude
