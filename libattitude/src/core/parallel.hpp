#pragma once

#include <cstddef>
#include <functional>

namespace attitude::detail {

/// One piece of a range of rows. `worker` is below worker_count(), and is 0 on the calling thread.
struct Chunk {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t worker = 0;

  std::size_t size() const { return end - begin; }
};

/// How many threads `threads` stands for: 0 means every core that this process may use.
std::size_t worker_count(int threads);

/// Calls `work` on every chunk of [0, count). The chunks are the same for any number of threads.
/// After an exception no further chunk starts, and the earliest chunk's exception is thrown again.
/// A Watch (core/watch.hpp) can stop it between chunks, and wherever `work` checks in.
void for_each_chunk(std::size_t count, std::size_t chunk_size, int threads,
                    const std::function<void(const Chunk&)>& work);

/// Calls work(i, share) for each i below `count`, for jobs that can use threads themselves: `share`
/// is how many each may start, so that together they use `threads`. Exceptions are as above.
void for_each_job(std::size_t count, int threads,
                  const std::function<void(std::size_t, int)>& work);

}  // namespace attitude::detail
