#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace attitude::detail {

/// Finds the sample before a time. Equal buckets of time narrow the search to a few samples where
/// the spacing is roughly even; a bisection within the bucket bounds the cost where it is not.
class TimeIndex {
 public:
  TimeIndex() = default;
  /// The times increase, and outlive the index.
  TimeIndex(std::span<const double> times, std::size_t samples_in_a_bucket);

  /// The last sample at or before `time`; before the first sample, that one.
  std::size_t find(double time) const {
    const std::uint32_t* const entry = entry_for(time);
    std::size_t first = entry[0];
    for (std::size_t count = entry[1] - first + 1; count > 1;) {
      const std::size_t half = count / 2;
      first += times_[first + half] <= time ? half : 0;
      count -= half;
    }
    return first;
  }

  // These need two samples. For any time they give a step, which holds the time if any does.
  std::uint32_t find_step(double time) const { return as_step(find(time)); }
  /// The same in two stages, so that the caller can fetch memory between them.
  std::uint32_t earliest_step(double time) const { return as_step(*entry_for(time)); }
  std::uint32_t step_from(std::size_t earliest, double time) const {
    if (earliest + 4 >= times_.size() || times_[earliest + 3] <= time) return find_step(time);
    return static_cast<std::uint32_t>(earliest) +
           static_cast<std::uint32_t>(times_[earliest + 1] <= time) +
           static_cast<std::uint32_t>(times_[earliest + 2] <= time);
  }

  const std::uint32_t* entry_for(double time) const { return &before_[bucket_of(time)]; }

 private:
  std::size_t bucket_of(double time) const {
    const double place = (time - times_.front()) * buckets_per_second_;
    return static_cast<std::size_t>(
        static_cast<std::int64_t>(std::min(last_bucket_, std::max(0.0, place))));
  }
  std::uint32_t as_step(std::size_t sample) const {
    return static_cast<std::uint32_t>(std::min(sample, times_.size() - 2));
  }

  std::span<const double> times_;
  double buckets_per_second_ = 0.0;
  double last_bucket_ = 0.0;
  std::vector<std::uint32_t>
      before_;  // For each bucket and the end, the last sample before it, or 0.
};

}  // namespace attitude::detail
