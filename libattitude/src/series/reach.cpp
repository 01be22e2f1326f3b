#include "attitude/series/reach.hpp"

#include <algorithm>

#include "attitude/core/error.hpp"
#include "series/gaps.hpp"
#include "series/glitches.hpp"
#include "series/neighbourhood.hpp"
#include "series/rows.hpp"
#include "series/runs.hpp"

namespace attitude {

Reach::Reach(const CleaningOptions& cleaning, const TrackOptions& track)
    : cleaning_(cleaning), max_gap_(track.max_gap.value_or(0.0)), extrapolate_(track.extrapolate) {}

std::size_t Reach::samples() const {
  constexpr std::size_t more_than_any_series =
      1'000'000'000'000'000;  // Keeps the sum from wrapping.
  // An answer uses the flags of its neighbours, which an excursion may start well before. That is
  // judged from its flanks, and from the gaps near it.
  constexpr std::size_t usual = 116;
  static_assert(detail::stencil_steps + detail::longest_excursion + 2 +
                    std::max(detail::flank_reach, detail::flank_gap_reach + detail::gap_reach) <=
                usual);
  // So much lies beyond the far end of a run of identical samples.
  constexpr std::size_t beyond_run = 16;
  const std::size_t longest_run =
      std::max(cleaning_.stuck_run, cleaning_.max_stuck_run.value_or(0));
  const std::size_t reach =
      std::max(usual, std::min(longest_run, more_than_any_series) + beyond_run);
  // Removing glitches finds the gaps a second time, and takes samples out of the count. That adds
  // less than as much again, because an excursion lies between more samples that stay.
  return cleaning_.remove_spikes || cleaning_.remove_jumps ? 2 * reach : reach;
}

double Reach::interpolation_seconds(double longest_step) const {
  // Where two sources meet, a step can be `gap_factor` times as long as any within them and no gap.
  constexpr double steps = detail::gap_factor * (detail::neighbour_steps + 1);
  return steps * std::max(longest_step, max_gap_) + extrapolate_;
}

RowRange Reach::padded_window(const Telemetry& rows, const TimeSpan& span) const {
  if (!(span.start <= span.stop)) throw UsageError("a span must not end before it starts");
  detail::check_column_lengths(rows);
  const std::vector<double>& times = rows.times;
  const std::size_t wanted = samples();
  // Walks from row i to the first row that is not needed. Backwards, that may be row -1, which as
  // an unsigned number ends the loop too.
  const auto walk = [&](std::size_t i, int direction) {
    std::optional<std::size_t> last;
    std::optional<std::size_t> run;  // Empty in the first run, which may have begun in the span.
    std::size_t far_runs = 0;
    for (std::size_t usable = 0;
         i < times.size() && (usable < wanted || far_runs <= detail::runs_beside + 1);
         i += direction) {
      if (detail::fault_of(rows, i, cleaning_.norm_tolerance) != detail::RowFault::none ||
          (last && std::abs(times[i] - times[*last]) <= detail::time_rounding(times[i])))
        continue;
      if (last && !detail::repeats(rows.quaternions[i], rows.quaternions[*last])) {
        // A run of equal quaternions counts once it has ended, if it is too short to be dropped.
        if (cleaning_.max_stuck_run && run && *run <= *cleaning_.max_stuck_run) usable += *run;
        // The runs that matter lie in the inner half, and are judged from those beyond them.
        if (2 * usable > wanted) ++far_runs;
        run = 0;
      }
      if (!cleaning_.max_stuck_run) ++usable;
      if (run) ++*run;
      last = i;
    }
    return i;
  };
  const std::size_t first = std::ranges::lower_bound(times, span.start) - times.begin();
  const std::size_t end = std::ranges::upper_bound(times, span.stop) - times.begin();
  return {walk(first - 1, -1) + 1, walk(end, 1)};
}

}  // namespace attitude
