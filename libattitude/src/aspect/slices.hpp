// Sums and searches over time go through slices: pieces of time that hold no sample, so that the
// motion is smooth in each.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "attitude/series/track.hpp"

namespace attitude::detail {

struct Slicing {
  Angle most_turn = 1.0_deg;         ///< A step that turns further is cut into equal slices,
  std::size_t most_in_a_step = 360;  ///< but into no more than this.
};

/// Calls `visit` with blocks of slices, in order. `spans` are in order, apart, and have an answer
/// throughout. Those of no length are left out.
void for_each_slice_block(const Track& track, std::span<const TimeSpan> spans,
                          const Slicing& slicing,
                          const std::function<void(std::span<const TimeSpan>)>& visit);

/// For each slice, the times at these fractions of it.
std::vector<double> times_in_slices(std::span<const TimeSpan> slices,
                                    std::initializer_list<double> fractions);

/// The parts of any spans that have an answer.
std::vector<TimeSpan> answered_parts(const Track& track, std::span<const TimeSpan> spans);
/// The same, but throws UsageError if that leaves no time.
std::vector<TimeSpan> exposed_parts(const Track& track, std::span<const TimeSpan> spans);

}  // namespace attitude::detail
