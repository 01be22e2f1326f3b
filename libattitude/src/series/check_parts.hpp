// The steps of self_check(), for a table that is read in parts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "attitude/series/self_check.hpp"

namespace attitude::detail {

/// The median of the differences in a table, however they are handed in. It is exact for up to
/// 200,000 of them, and beyond that within 0.2%.
class MedianDifference {
 public:
  void add(std::span<const float> arcsec);
  double arcsec() const;

 private:
  std::vector<float> values_;
  std::vector<std::size_t> counts_;  // By the leading bits of a value, once there are too many.
};

/// Compares and flags every row, and reports on those in the window, but without their median. The
/// differences of those go into `differences`.
SelfCheckReport compare_with_angles(Telemetry& telemetry, const OwnAngles& angles,
                                    const SelfCheckOptions& options,
                                    std::vector<float>& differences);

/// Completes the report of the whole table, and throws if its convention is wrong. `telemetry` and
/// `angles` may be a sample of its rows.
void conclude_self_check(const Telemetry& telemetry, const OwnAngles& angles,
                         const SelfCheckOptions& options, double median_arcsec,
                         SelfCheckReport& report);

struct RowDifference {
  double time = 0.0;
  float arcsec = 0.0F;
};

/// How far apart the two are in each row that can be compared. It flags nothing.
std::vector<RowDifference> row_differences(const Telemetry& telemetry, const OwnAngles& angles,
                                           const SelfCheckOptions& options);

/// Makes the figures of a table's report those of some of its rows, which are in order of time.
void recount_self_check(std::span<const RowDifference> rows, SelfCheckReport& report);

/// Gives each row that has angles the attitude that they state. Returns how many of those are in
/// the window, and were not rejected.
std::size_t take_attitude_from_angles(Telemetry& telemetry, const OwnAngles& angles,
                                      const std::optional<Instrument>& instrument,
                                      const std::optional<TimeSpan>& window);

}  // namespace attitude::detail
