#include "report/quality.hpp"

#include <algorithm>
#include <cmath>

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

// Midway between samples, where the error is largest, whichever rows the product has.
void measure_steps(const Track& track, const TimeSpan& window, Measures& quality) {
  const auto times = track.series().times();
  std::vector<double> middles;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (times[i + 1] <= window.start || times[i] >= window.stop) continue;
    middles.push_back(std::clamp((times[i] + times[i + 1]) / 2.0, window.start, window.stop));
  }
  std::vector<float> errors(middles.size());
  std::vector<Flags> flags(middles.size());
  track.evaluate(middles, {.errors = errors, .flags = flags});
  float worst = 0.0F;
  for (const float error : errors) worst = std::fmax(worst, error);  // NaN is a gap.
  quality["interpolation_error_arcsec"] = worst;
  quality["ambiguous_steps"] = static_cast<double>(
      std::ranges::count_if(flags, [](Flags bits) { return (bits & flag::ambiguous_turn) != 0; }));
}

}  // namespace

Measures measure_quality(const Dataset& dataset, const TimeSpan& window) {
  const Track& track = dataset.track;
  const CleaningReport& cleaning = track.series().report();
  double self_check = 0.0;
  for (const InputReport& input : dataset.inputs) {
    if (!input.self_check) continue;
    self_check = std::max(self_check, worst_within(input.self_check->disagreements, window));
  }
  const auto times = track.series().times();
  const auto flag_at = [&](double time) {
    return track.series().flags().begin() + (std::ranges::lower_bound(times, time) - times.begin());
  };
  const auto rows_with = [&](Flags bit) {
    return static_cast<double>(std::count_if(flag_at(window.start), flag_at(window.stop),
                                             [bit](Flags bits) { return (bits & bit) != 0; }));
  };
  Measures quality = {
      {"coverage", total_duration(intersect(track.spans(), {&window, 1})) / window.duration()},
      {"self_check_arcsec", self_check},
      {"overlap_arcsec", std::max(worst_within(cleaning.conflicts, window),
                                  worst_within(cleaning.outranked, window))},
      {"glitch_arcsec",
       std::max(worst_within(cleaning.spikes, window), worst_within(cleaning.jumps, window))},
      {"disagreeing_rows", rows_with(flag::angles_disagree)},
      {"conflict_rows", rows_with(flag::conflict)},
      {"stuck_rows", rows_with(flag::stuck)},
      {"isolated_rows", rows_with(flag::isolated)},
      {"spike_rows", rows_with(flag::spike)},
      {"jump_rows", rows_with(flag::jump)},
      {"failed_checksums",
       static_cast<double>(std::ranges::count_if(dataset.inputs, &InputReport::fails_checksum))},
      {"no_sky", track.has_pointings() ? 0.0 : 1.0}};
  measure_steps(track, window, quality);
  return quality;
}

Measures measures_of(const DifferenceSizes& sizes) {
  return {{"median_arcsec", sizes.median_arcsec},
          {"p95_arcsec", sizes.p95_arcsec},
          {"worst_arcsec", sizes.worst_arcsec},
          {"worst_time", sizes.worst_time}};
}

}  // namespace attitude::pipeline
