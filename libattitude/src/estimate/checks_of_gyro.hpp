// Whether the gyro's unit, sign and axes can be right.
#pragma once

#include <vector>

#include "estimate/problem.hpp"

namespace attitude::detail {

/// Throws InputError if a tracker turns as the gyro says, but the other way or by another factor.
void check_gyro_against_trackers(const Problem& problem);

/// Warns of a bias that is large beside the motion, and of redundant axes that contradict each
/// other. A wrong sign, unit or axis looks like that while the rate stays the same.
void warn_of_gyro(const Problem& problem, const Solution& solution, std::vector<Diagnostic>& found);

}  // namespace attitude::detail
