#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace attitude::pipeline {

/// Calls work(i, threads) for each i below `count`, on `threads` threads in all; 0 means every
/// core. Each call is told its share of them. An exception stops the rest, and is passed on.
template <class Work>
void share_out(std::size_t count, int threads, Work work) {
  const std::size_t all = threads > 0 ? threads : std::max(1U, std::thread::hardware_concurrency());
  const std::size_t workers = std::min(all, count);
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> running(workers);
  for (std::future<void>& worker : running) {
    worker = std::async(std::launch::async, [&] {
      try {
        for (std::size_t i = next++; i < count; i = next++)
          work(i, static_cast<int>(all / workers));
      } catch (...) {
        next = count;
        throw;
      }
    });
  }
  for (std::future<void>& worker : running) worker.get();
}

}  // namespace attitude::pipeline
