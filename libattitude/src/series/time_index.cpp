#include "series/time_index.hpp"

#include <limits>

#include "attitude/core/error.hpp"
#include "core/memory.hpp"

namespace attitude::detail {

TimeIndex::TimeIndex(std::span<const double> times, std::size_t samples_in_a_bucket)
    : times_(times) {
  if (times.size() >= std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("a track holds fewer than 4294967295 samples; process the data in pieces");
  }
  const std::size_t buckets = times.size() / samples_in_a_bucket + 1;
  before_ = large_vector<std::uint32_t>(buckets + 1);
  last_bucket_ = static_cast<double>(buckets - 1);
  if (times.size() > 1)
    buckets_per_second_ = static_cast<double>(buckets) / (times.back() - times.front());
  for (std::uint32_t i = 0; i < times.size(); ++i) before_[bucket_of(times[i]) + 1] = i;
  std::uint32_t latest = 0;
  for (std::uint32_t& sample : before_) sample = latest = std::max(latest, sample);
}

}  // namespace attitude::detail
