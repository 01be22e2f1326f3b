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
  explicit TimeIndex(std::span<const double> times);

  /// The last sample at or before `time`, which must be between the first and the last sample.
  std::size_t find(double time) const {
    const std::size_t bucket = bucket_of(time);
    // The answer is the sample before the bucket, or one in it.
    std::size_t first = std::max<std::size_t>(firsts_[bucket], 1) - 1;
    for (std::size_t count = firsts_[bucket + 1] - first; count > 1;) {
      const std::size_t half = count / 2;
      first += times_[first + half] <= time ? half : 0;
      count -= half;
    }
    return first;
  }

  /// Where the search for `time` starts, for prefetching. Any time is allowed.
  const std::uint32_t& start_of(double time) const {
    return firsts_[time > times_.front() && time < times_.back() ? bucket_of(time) : 0];
  }

 private:
  std::size_t bucket_of(double time) const {
    const auto bucket = static_cast<std::int64_t>((time - times_.front()) * buckets_per_second_);
    return std::min(static_cast<std::size_t>(bucket), firsts_.size() - 2);
  }

  std::span<const double> times_;
  double buckets_per_second_ = 0.0;
  std::vector<std::uint32_t> firsts_;  // For each bucket, the first sample in it or after it.
};

}  // namespace attitude::detail
