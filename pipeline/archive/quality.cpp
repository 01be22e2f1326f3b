#include "archive/quality.hpp"

#include <algorithm>

namespace attitude::pipeline {
namespace {

double worst_within(const Finding& finding, const TimeSpan& window) {
  // Runs beyond those listed may be in the window.
  if (finding.run_count > finding.runs.size()) return finding.worst_arcsec;
  double worst = 0.0;
  for (const Finding::Run& run : finding.runs) {
    if (run.span.stop < window.start || run.span.start >= window.stop) continue;
    worst = std::max(worst, run.worst_arcsec);
  }
  return worst;
}

// Midway between samples, where it is largest, whichever rows the product has.
double worst_interpolation_error(const Track& track, const TimeSpan& window) {
  const auto times = track.series().times();
  std::vector<double> middles;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (times[i + 1] <= window.start || times[i] >= window.stop) continue;
    middles.push_back(std::clamp((times[i] + times[i + 1]) / 2.0, window.start, window.stop));
  }
  std::vector<float> errors(middles.size());
  track.evaluate(middles, {.errors = errors});
  float worst = 0.0F;
  for (const float error : errors) worst = std::fmax(worst, error);  // NaN is a gap.
  return worst;
}

}  // namespace

Measures measure_quality(const Dataset& dataset, const TimeSpan& window) {
  const Series& series = dataset.track.series();
  double covered = 0.0;
  for (const TimeSpan& span : dataset.track.spans()) {
    covered += std::max(0.0, std::min(span.stop, window.stop) - std::max(span.start, window.start));
  }
  double self_check = 0.0;
  for (const InputReport& input : dataset.inputs) {
    if (!input.self_check) continue;
    self_check = std::max(self_check, worst_within(input.self_check->disagreements, window));
  }
  double conflicts = 0.0;
  for (std::size_t i = 0; i < series.size(); ++i) {
    const bool inside = series.times()[i] >= window.start && series.times()[i] < window.stop;
    if (inside && (series.flags()[i] & flag::conflict) != 0) ++conflicts;
  }
  return {{"coverage", covered / window.duration()},
          {"self_check_arcsec", self_check},
          {"interpolation_error_arcsec", worst_interpolation_error(dataset.track, window)},
          {"overlap_arcsec", std::max(worst_within(series.report().conflicts, window),
                                      worst_within(series.report().outranked, window))},
          {"conflict_rows", conflicts}};
}

Measures measures_of(const DifferenceSizes& sizes) {
  return {{"median_arcsec", sizes.median_arcsec},
          {"p95_arcsec", sizes.p95_arcsec},
          {"worst_arcsec", sizes.worst_arcsec},
          {"worst_time", sizes.worst_time}};
}

}  // namespace attitude::pipeline
