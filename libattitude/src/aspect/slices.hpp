// Sums and searches over time go through slices: pieces of time that hold no sample, so that the
// motion is smooth in each.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

#include "attitude/series/track.hpp"
#include "core/parallel.hpp"
#include "core/watch.hpp"

namespace attitude::detail {

/// Over a turn this small the motion is as good as straight, so two or three points describe it.
inline constexpr Angle narrow_turn = 1.0_deg;

struct Slice {
  TimeSpan span;
  double turn = 0.0;     ///< In radians, at the mean rate of its step.
  std::size_t step = 0;  ///< The same for the slices of one step, and growing with time.

  bool is_narrow() const { return turn <= narrow_turn.radians(); }
  /// The time at a fraction of the slice. 0 and 1 give exactly its ends.
  double at(double part) const {
    return part == 1.0 ? span.stop : std::min(span.start + part * span.duration(), span.stop);
  }
};

/// The usual number of steps in a block. Their attitudes then fit the second-level cache.
inline constexpr std::size_t usual_block_steps = 2048;

struct Slicing {
  /// A step that turns further is cut into equal slices. Over 32 degrees, Gauss's four points
  /// integrate a steady turn to 6e-12, which is better than two points do over a narrow turn.
  Angle most_turn = 32.0_deg;
  std::size_t most_in_a_step = 180;  ///< Only a step of over 16 whole turns needs more.
  std::size_t block_steps = usual_block_steps;
  bool needs_turns = true;  ///< If not, each counts as 0, which saves an arctangent for each step.
};

/// A point of a quadrature rule on [0, 1].
struct RulePoint {
  double part = 0.0;
  double weight = 0.0;
};

// Gauss-Legendre rules, exact for polynomials of degree 3 and 7 (Abramowitz and Stegun, table 25.4;
// from memory).
inline constexpr std::array<RulePoint, 2> gauss_two = {
    {{0.21132486540518712, 0.5}, {0.78867513459481288, 0.5}}};
inline constexpr std::array<RulePoint, 4> gauss_four = {
    {{0.069431844202973712, 0.17392742256872693},
     {0.33000947820757187, 0.32607257743127307},
     {0.66999052179242813, 0.32607257743127307},
     {0.93056815579702629, 0.17392742256872693}}};

inline std::span<const RulePoint> rule_for(const Slice& slice) {
  return slice.is_narrow() ? std::span<const RulePoint>(gauss_two) : gauss_four;
}

/// Times, with the seconds that each stands for in an integral.
struct Nodes {
  std::vector<double> times;
  std::vector<double> seconds;
  std::vector<char> is_inner;  ///< It is a rule's point, and not the end of a slice.

  void add(double time, double weight, bool inner = false) {
    is_inner.push_back(static_cast<char>(inner));
    times.push_back(time);
    seconds.push_back(weight);
  }
  void add(const Slice& slice, std::span<const RulePoint> rule) {
    for (const auto& [part, weight] : rule)
      add(slice.at(part), weight * slice.span.duration(), true);
  }
};

/// A value at a time.
struct TimedValue {
  double time = 0.0;
  double value = 0.0;
};

/// The top of the parabola through three points in order of time, if it lies between the outer two.
std::optional<TimedValue> peak_among(const TimedValue& a, const TimedValue& b, const TimedValue& c);

/// The parts of `spans` that lie in `extent`.
struct StepBlock {
  std::span<const TimeSpan> spans;
  TimeSpan extent;
  std::size_t steps = 0;
  std::size_t samples_passed = 0;  ///< How many of the track's samples come before its end.
};

std::vector<StepBlock> step_blocks(const Track& track, std::span<const TimeSpan> spans,
                                   std::size_t steps);
std::vector<Slice> slices_of(const Track& track, const StepBlock& block, const Slicing& slicing);

/// Calls `work` with blocks of slices, on the track's threads, and then `merge` with each result,
/// in order of time and on the calling thread. The blocks are the same for any number of threads.
/// `spans` are in order, apart, and have an answer throughout. Those of no length are left out.
template <class Work, class Merge>
void for_each_slice_block(const Track& track, std::span<const TimeSpan> spans,
                          const Slicing& slicing, const Work& work, const Merge& merge) {
  const std::vector<StepBlock> blocks = step_blocks(track, spans, slicing.block_steps);
  const int threads = track.options().threads;
  // Enough for the threads to finish at about the same time, and few enough to hold the results.
  constexpr std::size_t blocks_for_a_worker = 8;
  const std::size_t at_once = blocks.size() > 1 ? blocks_for_a_worker * worker_count(threads) : 1;
  std::vector<std::invoke_result_t<Work, std::span<const Slice>>> results;
  for (std::size_t first = 0; first < blocks.size(); first += at_once) {
    results.resize(std::min(at_once, blocks.size() - first));
    for_each_chunk(results.size(), 1, threads, [&](const Chunk& one) {
      results[one.begin] = work(slices_of(track, blocks[first + one.begin], slicing));
    });
    for (auto& result : results) merge(result);
    report_progress(blocks[first + results.size() - 1].samples_passed, track.series().size());
  }
}

/// How many steps lie in the span, whole or in part.
std::size_t steps_in(const Track& track, const TimeSpan& span);

/// The parts of any spans that have an answer.
std::vector<TimeSpan> answered_parts(const Track& track, std::span<const TimeSpan> spans);
/// The same, but throws UsageError if that leaves no time.
std::vector<TimeSpan> exposed_parts(const Track& track, std::span<const TimeSpan> spans);

}  // namespace attitude::detail
