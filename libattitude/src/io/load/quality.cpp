#include "attitude/io/quality.hpp"

#include <algorithm>

namespace attitude {

QualityMeasures measure_quality(const Dataset& dataset, const std::optional<TimeSpan>& window) {
  const TimeSpan span = window.value_or(detail::whole_window(dataset.track));
  QualityMeasures measures = measure_quality(dataset.track, span);
  double& worst = measures["self_check_arcsec"];
  double& failed = measures["failed_checksums"];
  for (const InputReport& input : dataset.inputs) {
    if (input.fails_checksum) ++failed;
    if (input.self_check)
      worst = std::max(worst, detail::worst_within(input.self_check->disagreements, span));
  }
  return measures;
}

}  // namespace attitude
