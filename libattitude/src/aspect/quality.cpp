#include "attitude/aspect/quality.hpp"

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// Each step is judged at its middle, where the interpolation error is largest, so that the result
// does not depend on the times at which a product has rows.
void measure_steps(const Track& track, const TimeSpan& window, QualityMeasures& quality) {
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
  for (const float error : errors) worst = std::fmax(worst, error);  // fmax skips the NaN of a gap.
  quality["interpolation_error_arcsec"] = worst;
  quality["ambiguous_steps"] = static_cast<double>(
      std::ranges::count_if(flags, [](Flags bits) { return (bits & flag::ambiguous_turn) != 0; }));
}

}  // namespace

double detail::worst_within(const Finding& finding, const TimeSpan& window) {
  // Only the first runs are listed. If there are more, any of them may be in the window.
  if (finding.run_count > finding.runs.size()) return finding.worst_arcsec;
  double worst = 0.0;
  for (const Finding::Run& run : finding.runs) {
    if (run.span.stop < window.start || run.span.start >= window.stop) continue;
    worst = std::max(worst, run.worst_arcsec);
  }
  return worst;
}

TimeSpan detail::whole_window(const Track& track) {
  return {track.spans().front().start, std::nextafter(track.spans().back().stop, HUGE_VAL)};
}

QualityMeasures measure_quality(const Track& track, const std::optional<TimeSpan>& window) {
  const TimeSpan span = window.value_or(detail::whole_window(track));
  if (!(span.start < span.stop) || !std::isfinite(span.duration()))
    throw UsageError("the window to measure must be finite, and start before it stops");
  const CleaningReport& cleaning = track.series().report();
  const auto times = track.series().times();
  const auto flag_at = [&](double time) {
    return track.series().flags().begin() + (std::ranges::lower_bound(times, time) - times.begin());
  };
  const auto rows_with = [&](Flags bit) {
    return static_cast<double>(std::count_if(flag_at(span.start), flag_at(span.stop),
                                             [bit](Flags bits) { return (bits & bit) != 0; }));
  };
  QualityMeasures quality = {
      {"coverage", total_duration(intersect(track.spans(), {&span, 1})) / span.duration()},
      {"dropped_fraction",
       static_cast<double>(cleaning.dropped_as_bad() + cleaning.dropped_conflict) /
           static_cast<double>(cleaning.rows_read)},
      {"overlap_arcsec", std::max(detail::worst_within(cleaning.conflicts, span),
                                  detail::worst_within(cleaning.outranked, span))},
      {"glitch_arcsec", std::max(detail::worst_within(cleaning.spikes, span),
                                 detail::worst_within(cleaning.jumps, span))},
      {"disagreeing_rows", rows_with(flag::angles_disagree)},
      {"conflict_rows", rows_with(flag::conflict)},
      {"stuck_rows", rows_with(flag::stuck)},
      {"isolated_rows", rows_with(flag::isolated)},
      {"spike_rows", rows_with(flag::spike)},
      {"jump_rows", rows_with(flag::jump)},
      {"no_sky", track.has_pointings() ? 0.0 : 1.0}};
  measure_steps(track, span, quality);
  return quality;
}

}  // namespace attitude
