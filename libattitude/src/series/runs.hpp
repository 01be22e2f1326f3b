// Runs of identical quaternions, and what they tell of the resolution of the data. A sample that
// differs from both its neighbours is a run of one.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "attitude/core/quaternion.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

/// A run is judged from this many other runs on each side.
inline constexpr std::size_t runs_beside = 4;

/// No run is followed further than this many rows, which bounds what a row depends on. Rounding
/// does not explain one so long: it would need a drift of under a count in this many samples.
inline constexpr std::size_t longest_followed_run = 50'000;

/// All four components may change by a count at once, which turns twice as far as one. A change
/// that is over this many times the resolution is therefore no rounding.
inline constexpr double most_counts_of_rounding = 2.5;

inline bool repeats(const Quaternion& a, const Quaternion& b) { return a == b || a == -b; }

/// The run that holds a row, and up to `runs_beside` more on each side.
class RunsAround {
 public:
  /// With `times`, the runs stop at a step that is long for its neighbours and over a minute.
  RunsAround(std::span<const Quaternion> quaternions, std::size_t row,
             std::span<const double> times = {});

  /// The row's own run is number 0. The others are numbered from first(), which is 0 or negative,
  /// to last().
  int first() const { return first_; }
  int last() const { return last_; }
  const Run& operator[](int k) const { return runs_[k + runs_beside]; }

  /// The angle from run k to run k + 1, in radians.
  double change(int k) const;

  /// The angle, in radians, by which the attitude turns when a stored number changes by one count.
  /// It is 0 if the values show no rounding.
  double resolution() const;

 private:
  double resolution_of_counts() const;
  double recurring_change() const;

  std::span<const Quaternion> quaternions_;
  std::array<Run, 2 * runs_beside + 1> runs_;
  int first_ = 0;
  int last_ = 0;
};

}  // namespace attitude::detail
