#include "series/neighbourhood.hpp"

#include <algorithm>
#include <cmath>

#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// A step is much shorter than another below this share of its length. A neighbour at this distance
// adds about as much noise to a curve as the step's own samples do. Steps that scatter by half
// their mean, or that miss two samples, are still above it.
constexpr double close_share = 0.25;

// If all the steps within reach are together shorter than that, they still make a leg down to this
// share. It doubles or trebles the noise, which is better than to know nothing of the curvature.
constexpr double least_leg_share = 0.1;

constexpr Flags unknown_turn = flag::no_answer | flag::bridged | flag::ambiguous_turn;

// The flags that rule a step out as a neighbour of step i.
Flags unwanted_beside(const TrackData& track, std::size_t i) {
  return (track.steps[i].flags & faulty_samples) != 0 ? unknown_turn
                                                      : unknown_turn | faulty_samples;
}

// Unsigned indices wrap below 0, where no step exists.
bool exists_without(const TrackData& track, std::size_t i, Flags unwanted) {
  return i < track.steps.size() && (track.steps[i].flags & unwanted) == 0;
}

// Fills in the legs after the step (1) or before it (-1), and returns the index of the outermost.
template <int direction>
std::size_t add_legs(const TrackData& track, Site site, std::size_t legs, Stencil& stencil) {
  const double own_length = stencil.seconds[Stencil::own];
  const Flags unwanted = unwanted_beside(track, site.step);
  const std::size_t end = site.centre + direction * (stencil_steps + 1);
  std::size_t slot = Stencil::own;
  Vector3d arc = Vector3d::Zero();
  double length = 0.0;
  const auto add_leg = [&] {
    slot += direction;
    stencil.arcs[slot] = arc;
    stencil.seconds[slot] = length;
    arc.setZero();
    length = 0.0;
  };
  std::size_t i = site.step + direction;
  for (; i != end && exists_without(track, i, unwanted) && !track.steps[i].wound; i += direction) {
    arc += track.steps[i].arc;
    length += step_length(track, i);
    if (length < close_share * own_length) continue;
    add_leg();
    if (--legs == 0) return slot;
  }
  // A bridged gap has no curve, and its error is judged from whatever motion lies beside it.
  const bool is_bridged = (track.steps[site.step].flags & flag::bridged) != 0;
  const bool is_enough = is_bridged || (i == end && length >= least_leg_share * own_length);
  if (slot == Stencil::own && length > 0.0 && is_enough) add_leg();
  return slot;
}

}  // namespace

Vector3d spin_of(const TrackData& track, std::size_t i) {
  return track.steps[i].wound ? arc_from_rates(track.series, i).value() : Vector3d::Zero();
}

Vector3d mean_rate(const TrackData& track, std::size_t i) {
  const Step& step = track.steps[i];
  return (step.wound ? step.arc + spin_of(track, i) : step.arc) * (2.0 / step_length(track, i));
}

bool is_smooth(const TrackData& track, std::size_t i) {
  return exists_without(track, i, unknown_turn) && !track.steps[i].wound;
}

bool have_plain_stencils(const TrackData& track, std::size_t first, std::size_t count) {
  const std::size_t end = first + count + Stencil::most_legs;
  if (first < Stencil::most_legs || end >= track.steps.size()) return false;
  const auto times = track.series.times();
  double shortest = HUGE_VAL;
  for (std::size_t i = first - Stencil::most_legs; i < end; ++i) {
    const Step& step = track.steps[i];
    if ((step.flags & (unknown_turn | faulty_samples)) != 0 || step.wound) return false;
    shortest = std::min(shortest, times[i + 1] - times[i]);
  }
  for (std::size_t i = first; i < first + count; ++i) {
    if (shortest < close_share * (times[i + 1] - times[i])) return false;
  }
  return true;
}

Stencil stencil_of(const TrackData& track, Site site, std::size_t legs) {
  Stencil stencil;
  stencil.arcs[Stencil::own] = track.steps[site.step].arc;
  stencil.seconds[Stencil::own] = step_length(track, site.step);
  stencil.first = add_legs<-1>(track, site, legs, stencil);
  stencil.last = add_legs<1>(track, site, legs, stencil);
  return stencil;
}

std::optional<CloseRun> close_run_at(const TrackData& track, std::size_t i) {
  if (!is_smooth(track, i)) return std::nullopt;
  constexpr std::size_t most_steps = stencil_steps - 1;
  const Flags unwanted = unwanted_beside(track, i);
  // The steps from `lowest` to `highest` can be used.
  std::size_t lowest = i;
  std::size_t highest = i;
  double longest = 0.0;
  while (i - lowest < most_steps && exists_without(track, lowest - 1, unwanted))
    longest = std::max(longest, step_length(track, --lowest));
  while (highest - i < most_steps && exists_without(track, highest + 1, unwanted))
    longest = std::max(longest, step_length(track, ++highest));
  if (step_length(track, i) >= close_share * longest) return std::nullopt;

  const auto times = track.series.times();
  const auto is_close = [&](const CloseRun& run) {
    if (!run.has_step_before && !run.has_step_after) return false;
    const double beside =
        std::min(step_length(track, run.has_step_before ? run.first - 1 : run.last + 1),
                 step_length(track, run.has_step_after ? run.last + 1 : run.first - 1));
    for (std::size_t k = run.first; k <= run.last; ++k) {
      if (step_length(track, k) >= close_share * beside || track.steps[k].wound) return false;
    }
    // A run that lasts longer than the steps beside it is a cadence of its own.
    return times[run.last + 1] - times[run.first] < beside;
  };
  for (std::size_t steps = most_steps; steps > 0; --steps) {
    for (std::size_t before = 0; before < steps && before <= i - lowest; ++before) {
      const std::size_t first = i - before;
      const std::size_t last = first + steps - 1;
      const CloseRun run{first, last, first != lowest, last != highest};
      if (last <= highest && is_close(run)) return run;
    }
  }
  return std::nullopt;
}

}  // namespace attitude::detail
