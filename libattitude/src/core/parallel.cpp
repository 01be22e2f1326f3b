#include "core/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

#include "attitude/core/error.hpp"
#include "core/watch.hpp"

namespace attitude::detail {

namespace {

std::size_t threads_meant(int threads) {
  if (threads < 0) {
    throw UsageError(fmt::format("{} threads are not possible; give 0 for all cores", threads));
  }
  if (threads == 0) {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) threads = CPU_COUNT(&allowed);
#endif
    if (threads == 0) threads = static_cast<int>(std::thread::hardware_concurrency());
  }
  return std::max(threads, 1);
}

void run_chunks(std::size_t count, std::size_t chunk_size, std::size_t workers,
                const std::function<void(const Chunk&)>& work) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  std::size_t failed_at = count;
  const auto attempt = [&](std::size_t begin, const auto& call) {
    try {
      call();
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure || begin < failed_at) failure = std::current_exception();
      failed_at = std::min(failed_at, begin);
      next = count;
    }
  };
  const auto run = [&](std::size_t worker) {
    for (std::size_t begin = 0; (begin = next.fetch_add(chunk_size)) < count;) {
      attempt(begin, [&] {
        check_in();
        work({begin, std::min(begin + chunk_size, count), worker});
      });
    }
  };
  Watch* const watch = Watch::current();
  std::condition_variable one_finished;
  std::size_t finished = 0;
  std::vector<std::thread> others;
  others.reserve(workers);
  for (std::size_t worker = 1; worker < workers; ++worker) {
    try {
      others.emplace_back([&, worker] {
        Watch::adopt(watch);
        run(worker);
        const std::scoped_lock lock(mutex);
        ++finished;
        one_finished.notify_one();
      });
    } catch (const std::system_error&) {
      break;  // The threads that did start share the work.
    }
  }
  run(0);
  // Only this thread can learn that the work is to stop, so it goes on asking while it waits.
  const auto have_finished = [&] {
    constexpr std::chrono::milliseconds patience(20);  // Too short for a user to notice.
    std::unique_lock lock(mutex);
    return one_finished.wait_for(lock, patience, [&] { return finished == others.size(); });
  };
  while (watch != nullptr && !have_finished()) attempt(count, check_in);
  for (std::thread& thread : others) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

std::size_t worker_count(int threads) {
  // Each worker holds buffers of its own, so their number bounds the memory in use.
  constexpr std::size_t most_workers = 24;
  return std::min(threads_meant(threads), most_workers);
}

void for_each_chunk(std::size_t count, std::size_t chunk_size, int threads,
                    const std::function<void(const Chunk&)>& work) {
  if (count <= chunk_size && threads >= 0) {
    check_in();
    if (count > 0) work({0, count, 0});
    return;
  }
  run_chunks(count, chunk_size, std::min(worker_count(threads), (count - 1) / chunk_size + 1),
             work);
}

void for_each_job(std::size_t count, int threads,
                  const std::function<void(std::size_t, int)>& work) {
  const std::size_t all = threads_meant(threads);
  const std::size_t workers = std::min(all, count);
  run_chunks(count, 1, workers,
             [&](const Chunk& job) { work(job.begin, static_cast<int>(all / workers)); });
}

}  // namespace attitude::detail
