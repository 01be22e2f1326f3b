// Whether the sensors are as good as is stated.
#pragma once

#include "estimate/problem.hpp"

namespace attitude::detail {

/// Solves with each tracker alone, and warns if the solutions are further apart than their errors.
/// `arcs` are those of the whole solution.
void compare_single_trackers(const Problem& problem, std::span<const Estimates::Arc> arcs,
                             SolveReport& report);

/// Warns of large innovations, of many rejections, and of rows that could not be used.
void warn_of_sensors(const Problem& problem, SolveReport& report);

}  // namespace attitude::detail
