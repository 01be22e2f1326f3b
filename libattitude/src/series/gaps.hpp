#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "attitude/series/time_span.hpp"

namespace attitude::detail {

/// A step is a gap if it is over `gap_factor` times the median of the `gap_window` steps on each
/// side.
inline constexpr std::size_t gap_window = 5;
inline constexpr double gap_factor = 3.0;

/// Steps, each given by the sample that it starts from.
struct Gaps {
  std::vector<std::size_t> open;     ///< Long for its neighbourhood, or holding a whole break.
  std::vector<std::size_t> bridged;  ///< Long, but inside an unbroken span.
};

Gaps find_gaps(std::span<const double> times, const std::vector<TimeSpan>& breaks,
               std::vector<TimeSpan> unbroken);

/// Starts each stretch between gaps with w >= 0, and gives each later quaternion the sign nearest
/// the one before. Returns at how many steps the sign had changed.
std::size_t make_signs_continuous(std::span<Quaternion> quaternions,
                                  std::span<const std::size_t> gaps);

}  // namespace attitude::detail
