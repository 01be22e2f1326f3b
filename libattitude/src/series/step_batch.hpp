// Works out the adaptive curves and the error estimates of several steps at once, which takes about
// as long as for one step alone.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "series/stencil_kernels.hpp"

namespace attitude::detail {

class StepBatch {
 public:
  StepBatch(const TrackData& track, bool with_errors) : track_(track), with_errors_(with_errors) {}

  /// Whether bend() and error() are now those of `step`. If not, the caller works them out alone,
  /// with the same result. `later` has the times that will be asked for next, and may hold any
  /// value.
  bool move_to(std::size_t step, std::span<const double> later);

  /// Only for Method::adaptive.
  const Bend& bend() const { return bends_[lane_]; }
  /// Only with errors.
  const StepError& error() const { return errors_[lane_]; }

 private:
  void choose_steps(std::size_t step, std::span<const double> later);
  void gather(FullStencils& stencils);
  void work_out();

  const TrackData& track_;
  bool with_errors_;
  std::size_t count_ = 0;  // Of the steps that were chosen.
  std::size_t lane_ = 0;
  bool are_consecutive_ = false;
  std::array<std::size_t, kernel_lanes> steps_;
  std::array<bool, kernel_lanes> is_done_;
  std::array<Bend, kernel_lanes> bends_;
  std::array<StepError, kernel_lanes> errors_;
};

}  // namespace attitude::detail
