// Which steps are too long to interpolate across. Only the times decide.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "attitude/series/time_span.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

/// A step is long if it is over `gap_factor` times the median of the steps on each side of it. One
/// or two missing samples are therefore no gap.
inline constexpr double gap_factor = 3.0;

/// Whether a step is a gap depends on this many steps on each side, at most.
inline constexpr std::size_t gap_reach = 80;

/// Steps, each given by the sample that it starts from.
struct Gaps {
  std::vector<std::size_t> open;     ///< Long for its neighbourhood, or holding a whole break.
  std::vector<std::size_t> bridged;  ///< Long, but inside an unbroken span.
};

Gaps find_gaps(std::span<const double> times, const std::vector<TimeSpan>& breaks,
               std::vector<TimeSpan> unbroken);

/// Whether step `i` is one of a few that are far longer than all the others around them. Such steps
/// lead to stray samples, and are no change of cadence.
bool leads_astray(std::span<const double> times, std::size_t i);

/// Starts each stretch between gaps with w >= 0, and gives each later quaternion the sign nearest
/// the one before. Returns at how many of the rows `counted` the sign had changed.
std::size_t make_signs_continuous(std::span<Quaternion> quaternions,
                                  std::span<const std::size_t> gaps, const Run& counted = {});

}  // namespace attitude::detail
