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
  const std::size_t after_start = std::ranges::upper_bound(times, window.start) - times.begin();
  const std::size_t end = std::min<std::size_t>(
      std::ranges::lower_bound(times, window.stop) - times.begin(), times.size() - 1);
  constexpr std::size_t block_steps = 262144;  // Enough for many threads to share, in 4 MiB.
  float worst = 0.0F;
  std::ptrdiff_t ambiguous = 0;
  for (std::size_t first = std::max<std::size_t>(after_start, 1) - 1; first < end;
       first += block_steps) {
    std::vector<double> middles(std::min(block_steps, end - first));
    for (std::size_t i = 0; i < middles.size(); ++i) {
      middles[i] =
          std::clamp((times[first + i] + times[first + i + 1]) / 2.0, window.start, window.stop);
    }
    std::vector<float> errors(middles.size());
    std::vector<Flags> flags(middles.size());
    track.evaluate(middles, {.errors = errors, .flags = flags});
    for (const float error : errors) worst = std::fmax(worst, error);  // It skips a gap's NaN.
    ambiguous +=
        std::ranges::count_if(flags, [](Flags bits) { return (bits & flag::ambiguous_turn) != 0; });
  }
  // The estimate has no bound, but no two attitudes are further apart than a half turn.
  quality["interpolation_error_arcsec"] = std::min(worst, 180.0F * 3600.0F);
  quality["ambiguous_steps"] = static_cast<double>(ambiguous);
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
           static_cast<double>(std::max<std::size_t>(cleaning.rows_read, 1))},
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
