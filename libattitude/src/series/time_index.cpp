#include "series/time_index.hpp"

#include <limits>

#include "attitude/core/error.hpp"
#include "core/memory.hpp"

namespace attitude::detail {

TimeIndex::TimeIndex(std::span<const double> times) : times_(times) {
  if (times.size() >= std::numeric_limits<std::uint32_t>::max()) {
    throw InputError("a track holds fewer than 4294967295 samples; process the data in pieces");
  }
  firsts_ = large_vector<std::uint32_t>(times.size() + 1);
  if (times.size() > 1) {
    buckets_per_second_ = static_cast<double>(times.size()) / (times.back() - times.front());
  }
  for (const double time : times) ++firsts_[bucket_of(time) + 1];
  for (std::size_t bucket = 1; bucket < firsts_.size(); ++bucket) {
    firsts_[bucket] += firsts_[bucket - 1];
  }
}

}  // namespace attitude::detail
