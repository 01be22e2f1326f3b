#include "series/gaps.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/memory.hpp"
#include "core/watch.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t median_window = 5;  // The steps on each side that give the cadence there.

// Strays are at most `most_stray_steps` steps, among those within `stray_window`, that are over
// `stray_factor` times as long as the rest. Swift changes its cadence by a factor of 25.
constexpr std::size_t stray_window = 48;
constexpr std::size_t most_stray_steps = 10;
constexpr double stray_factor = 30.0;

// A pause is part of the cadence if it comes `pattern_repeats` more times, after packets of much
// the same size. A pattern that takes longer than `longest_period` is more likely one of contacts
// or outages, which recur with an orbit.
constexpr std::size_t pattern_repeats = 4;
constexpr std::size_t largest_packet = gap_reach / pattern_repeats;
constexpr double longest_period = 1000.0;

double length_of(std::span<const double> times, std::size_t step) {
  return times[step + 1] - times[step];
}

// Steps that are shorter than this make step i look long. A step of exactly 3 cadences is no gap,
// however the times were rounded.
double short_beside(std::span<const double> times, std::size_t i) {
  return length_of(times, i) / gap_factor - 2.0 * time_rounding(times[i + 1]);
}

// Whether the lower median of the steps [first, end) is below `limit`. True if there are none.
bool median_step_is_below(std::span<const double> times, std::size_t first, std::size_t end,
                          double limit) {
  std::size_t below = 0;
  for (std::size_t i = first; i < end; ++i) below += length_of(times, i) < limit ? 1 : 0;
  return 2 * below >= end - first;
}

bool is_long_step(std::span<const double> times, std::size_t i) {
  const std::size_t steps = times.size() - 1;
  const double limit = short_beside(times, i);
  return steps > 1 && median_step_is_below(times, i - std::min(i, median_window), i, limit) &&
         median_step_is_below(times, i + 1, std::min(steps, i + 1 + median_window), limit);
}

// Whether step i is the pause between two packets of a repeating pattern. Two deliveries with
// different time stamps, once sorted, are such a pattern too, with packets of two.
bool is_pause(std::span<const double> times, std::size_t i) {
  const double limit = short_beside(times, i);
  // The sizes of the packets before the step and after it, in order of time: [begin, end).
  std::array<std::size_t, 2 * pattern_repeats> sizes{};
  std::size_t begin = pattern_repeats;
  std::size_t end = pattern_repeats;
  for (const bool after : {false, true}) {
    std::size_t pause = i;
    for (std::size_t found = 0, size = 1; found < pattern_repeats && size <= largest_packet;
         ++size) {
      const std::size_t k = after ? pause + size : pause - size;  // It wraps below 0.
      if (k >= times.size() - 1 || std::abs(times[k] - times[pause]) > longest_period) break;
      if (length_of(times, k) < limit) continue;
      sizes[after ? end++ : --begin] = size;
      ++found;
      pause = k;
      size = 0;
    }
  }
  for (; begin + pattern_repeats <= end; ++begin) {
    const auto packets = std::span(sizes).subspan(begin, pattern_repeats);
    const auto [least, most] = std::ranges::minmax(packets);
    // Long steps that mostly follow each other are no packets. A packet may lack some samples.
    const bool has_packets =
        2 * std::accumulate(packets.begin(), packets.end(), std::size_t{0}) >= 3 * pattern_repeats;
    if (has_packets && most <= least + std::max<std::size_t>(least / 2, 2)) return true;
  }
  return false;
}

// Whether no step differs from the first by as much as a half, so that none is three times another.
bool is_nearly_even(std::span<const double> times) {
  const double usual = length_of(times, 0);
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    if (!(std::abs(length_of(times, i) - usual) < usual / 2.0)) return false;
  }
  return true;
}

// The steps that the times alone make gaps, in order.
std::vector<std::size_t> long_steps(std::span<const double> times) {
  constexpr std::size_t block = 512;
  const std::size_t steps = times.size() - 1;
  std::vector<std::size_t> found;
  for (std::size_t begin = 0; begin < steps; begin += block) {
    check_in_at(begin);
    const std::size_t end = std::min(begin + block, steps);
    const auto near = times.first(std::min(end + stray_window, steps) + 1)
                          .subspan(begin - std::min(begin, stray_window));
    if (is_nearly_even(near)) continue;
    // The shortest step that is near rules out nearly all others at a glance.
    double shortest = HUGE_VAL;
    for (std::size_t i = 0; i + 1 < near.size(); ++i)
      shortest = std::min(shortest, length_of(near, i));
    for (std::size_t i = begin; i < end; ++i) {
      const double length = length_of(times, i);
      if (length <= gap_factor * shortest) continue;
      if ((is_long_step(times, i) ||
           (length > stray_factor * shortest && leads_astray(times, i))) &&
          !is_pause(times, i))
        found.push_back(i);
    }
  }
  return found;
}

}  // namespace

bool leads_astray(std::span<const double> times, std::size_t i) {
  const std::size_t first = i - std::min(i, stray_window);
  const std::size_t end = std::min(i + 1 + stray_window, times.size() - 1);
  const double limit = length_of(times, i) / stray_factor;
  std::size_t alike = 0;
  for (std::size_t k = first; k < end && alike <= most_stray_steps; ++k)
    alike += length_of(times, k) >= limit ? 1 : 0;
  // Where they are over a fifth of all steps, nothing says that the others are the cadence.
  return alike <= most_stray_steps && 5 * alike <= end - first;
}

Gaps find_gaps(std::span<const double> times, const std::vector<TimeSpan>& breaks,
               std::vector<TimeSpan> unbroken) {
  std::sort(unbroken.begin(), unbroken.end(),
            [](const TimeSpan& a, const TimeSpan& b) { return a.start < b.start; });
  auto next = unbroken.begin();
  double unbroken_until = times.front();
  std::vector<std::size_t> gaps;
  std::vector<std::size_t> bridged;
  for (const std::size_t i : long_steps(times)) {
    for (; next != unbroken.end() && next->start <= times[i]; ++next) {
      unbroken_until = std::max(unbroken_until, next->stop);
    }
    (times[i + 1] <= unbroken_until ? bridged : gaps).push_back(i);
  }
  for (const TimeSpan& hole : breaks) {
    const auto after = std::upper_bound(times.begin(), times.end(), hole.start);
    if (after != times.begin() && after != times.end() && *after >= hole.stop) {
      gaps.push_back(after - times.begin() - 1);
    }
  }
  std::sort(gaps.begin(), gaps.end());
  gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
  return {std::move(gaps), std::move(bridged)};
}

std::size_t make_signs_continuous(std::span<Quaternion> quaternions,
                                  std::span<const std::size_t> gaps, const Run& counted) {
  std::size_t flips = 0;
  auto next_gap = gaps.begin();
  Quaternion previous = quaternions.front();
  bool negate = previous.w() < 0.0;
  for (std::size_t i = 0; i < quaternions.size(); ++i) {
    fetch_ahead(&quaternions[i]);
    const Quaternion stored = quaternions[i];
    if (stored.dot(previous) < 0.0) {
      flips += i >= counted.begin && i < counted.end ? 1 : 0;
      negate = !negate;
    }
    if (next_gap != gaps.end() && *next_gap + 1 == i) {
      ++next_gap;
      negate = stored.w() < 0.0;
    }
    if (negate) quaternions[i] = -stored;
    previous = stored;
  }
  return flips;
}

}  // namespace attitude::detail
