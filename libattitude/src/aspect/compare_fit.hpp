#pragma once

#include "attitude/aspect/compare.hpp"

namespace attitude::detail {

/// The simplest constants that explain how B differs from A in `spans`, if any do. B's clock reads
/// `offset` more than A's.
std::optional<ConstantDifference> fit_constant_difference(const Track& a, const Track& b,
                                                          double offset,
                                                          const std::vector<TimeSpan>& spans);

}  // namespace attitude::detail
