// Two samples cannot tell a turn of more than 180 degrees from the shorter turn the other way. The
// source's rates, a stated rate, or the steps nearby can show where that happens.
#pragma once

#include <optional>
#include <span>

#include "series/track_data.hpp"

namespace attitude::detail {

/// For how many doubtful steps the last trusted rate is used to find ambiguous turns.
inline constexpr std::size_t turn_memory_steps = 1000;

/// Winds each step that its rates show to turn further than the shorter arc, if their spin leaves
/// only a small turn unexplained, and gives `quaternions`, which are the series', the signs that
/// continue that motion. If it leaves more, the step is flagged. Returns the fastest spin in the
/// series' window, in a second.
std::optional<Angle> follow_given_rates(const Series& series, Steps& steps,
                                        std::span<Quaternion> quaternions);

/// Flags the steps without rates that may have turned more than 180 degrees. If such steps go on
/// for longer than `turn_memory_steps`, so that the flags end too soon, returns the rate that was
/// lost.
std::optional<LostTurn> flag_ambiguous_turns(const Series& series, Steps& steps,
                                             std::optional<Angle> fastest_turn, Pace& pace);

/// Whether steps of this pace can be flagged for the rate of another.
bool needs_turn_memory(const Pace& pace);

}  // namespace attitude::detail
