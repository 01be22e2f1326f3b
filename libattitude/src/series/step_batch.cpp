#include "series/step_batch.hpp"

#include <algorithm>
#include <cstring>

#include "series/curves.hpp"
#include "series/error_estimate.hpp"

namespace attitude::detail {
namespace {

void put_in_lane(const Stencil& stencil, std::size_t lane, FullStencils& stencils) {
  for (std::size_t k = 0; k < Stencil::size; ++k) {
    for (int axis = 0; axis < 3; ++axis) stencils.arcs[k][axis][lane] = stencil.arcs[k][axis];
    stencils.seconds[k][lane] = stencil.seconds[k];
  }
}

// The same for a step that has a plain stencil, without the search for its legs.
void put_plain_in_lane(const TrackData& track, std::size_t step, std::size_t lane,
                       FullStencils& stencils) {
  const Step* const steps = &track.steps[step - Stencil::own];
  const double* const times = &track.series.times()[step - Stencil::own];
  for (std::size_t k = 0; k < Stencil::size; ++k) {
    for (int axis = 0; axis < 3; ++axis) stencils.arcs[k][axis][lane] = steps[k].arc[axis];
    stencils.seconds[k][lane] = times[k + 1] - times[k];
  }
}

// Fills all lanes with the plain stencils of the steps from `first` on. They overlap, so each
// column is a stretch of one list.
void put_plain_run(const TrackData& track, std::size_t first, FullStencils& stencils) {
  constexpr std::size_t count = kernel_lanes + Stencil::size - 1;
  const Step* const steps = &track.steps[first - Stencil::own];
  const double* const times = &track.series.times()[first - Stencil::own];
  std::array<std::array<double, count>, 3> arcs;
  std::array<double, count> seconds;
  for (std::size_t i = 0; i < count; ++i) {
    for (int axis = 0; axis < 3; ++axis) arcs[axis][i] = steps[i].arc[axis];
    seconds[i] = times[i + 1] - times[i];
  }
  for (std::size_t k = 0; k < Stencil::size; ++k) {
    for (int axis = 0; axis < 3; ++axis)
      std::memcpy(stencils.arcs[k][axis].data(), &arcs[axis][k], sizeof(FullStencils::Column));
    std::memcpy(stencils.seconds[k].data(), &seconds[k], sizeof(FullStencils::Column));
  }
}

// Gives a lane that is not in use harmless numbers: steps of a second, at rest.
void clear_lane(std::size_t lane, FullStencils& stencils) {
  for (std::size_t k = 0; k < Stencil::size; ++k) {
    for (FullStencils::Column& column : stencils.arcs[k]) column[lane] = 0.0;
    stencils.seconds[k][lane] = 1.0;
  }
}

}  // namespace

bool StepBatch::move_to(std::size_t step, std::span<const double> later) {
  while (lane_ < count_ && steps_[lane_] != step) ++lane_;
  if (lane_ == count_) {
    if (later.empty()) return false;
    choose_steps(step, later);
    work_out();
  }
  return is_done_[lane_];
}

void StepBatch::choose_steps(std::size_t step, std::span<const double> later) {
  const auto samples = track_.series.times();
  later = later.first(std::min(later.size(), kernel_lanes - 1));
  const std::size_t end = std::min(step + kernel_lanes, samples.size() - 1);
  const auto is_near = [&](double time) { return time >= samples[step] && time < samples[end]; };
  lane_ = count_ = 0;
  // Times that are denser than the samples will ask for the steps that follow, without a search.
  are_consecutive_ = is_near(later.front()) && is_near(later.back());
  if (are_consecutive_) {
    for (std::size_t i = step; i < end; ++i) steps_[count_++] = i;
    return;
  }
  steps_[count_++] = step;
  for (const double time : later) {
    const std::size_t i = track_.index.find_step(time);
    if (i == steps_[count_ - 1]) continue;
    steps_[count_++] = i;
    // Scattered stencils are seldom in the cache. Asked for together, their waits overlap.
    const std::size_t first = i - std::min(i, Stencil::most_legs);
    const std::size_t last = std::min(i + Stencil::most_legs + 1, samples.size() - 1);
    constexpr std::size_t steps_in_a_line = 64 / sizeof(Step);
    for (std::size_t k = first; k < last; k += steps_in_a_line)
      __builtin_prefetch(&track_.steps[k]);
    __builtin_prefetch(&samples[first]);
    __builtin_prefetch(&samples[last]);
  }
}

void StepBatch::gather(FullStencils& stencils) {
  is_done_.fill(true);
  if (are_consecutive_ && have_plain_stencils(track_, steps_[0], kernel_lanes)) {
    put_plain_run(track_, steps_[0], stencils);
    return;
  }
  for (std::size_t lane = 0; lane < kernel_lanes; ++lane) {
    if (lane < count_ && have_plain_stencils(track_, steps_[lane], 1)) {
      put_plain_in_lane(track_, steps_[lane], lane, stencils);
      continue;
    }
    if (lane < count_ && is_smooth(track_, steps_[lane])) {
      if (const Stencil stencil = stencil_of(track_, {steps_[lane]}); stencil.is_full()) {
        put_in_lane(stencil, lane, stencils);
        continue;
      }
    }
    is_done_[lane] = false;
    clear_lane(lane, stencils);
  }
}

void StepBatch::work_out() {
  FullStencils stencils;
  gather(stencils);
  if (std::ranges::count(is_done_, true) == 0) return;
  if (track_.method == Method::adaptive) track_.kernels->bends(stencils, bends_.data());
  if (!with_errors_) return;
  track_.kernels->step_errors(stencils, estimate_for(track_.method), errors_.data());
  for (std::size_t lane = 0; track_.method == Method::hermite && lane < count_; ++lane) {
    if (is_done_[lane] && uses_given_rates(track_, steps_[lane]))
      errors_[lane].motion = motion_with_given_rates(track_, steps_[lane]);
  }
}

}  // namespace attitude::detail
