// The smoother of Rauch, Tung and Striebel (1965), AIAA Journal 3, 1445 (from memory). It repeats
// the forward pass from one checkpoint to the next, so that it holds only a few steps at a time.
#pragma once

#include <functional>
#include <span>

#include "estimate/forward.hpp"

namespace attitude::detail {

/// Each is called at most once for a row or a measurement, in no particular order.
struct SolutionSink {
  std::function<void(std::size_t row, const FilterState& state)> take_row;
  /// For those that were used. It may be empty.
  std::function<void(const Measurement& one, const Quaternion& sky_from_body)> take_measurement;
};

/// The gyro's rows that a run gives a solution for. Only the arc's first run goes back to its
/// start, and only one that is not lost goes on to its end. It may be empty.
Run rows_of_run(const FilterModel& model, std::span<const Measurement> measurements,
                const ForwardPass& pass, std::size_t run);

/// Gives the sink those rows: smoothed, or as the filter had them if the options say so.
void solve_run(const FilterModel& model, std::span<const Measurement> measurements,
               const ForwardPass& pass, std::size_t run, const SolutionSink& sink);

}  // namespace attitude::detail
