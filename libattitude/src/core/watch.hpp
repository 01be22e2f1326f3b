// Lets the program and the Python package follow long work and stop it, without a parameter for
// that in every function on the way. A Watch belongs to one call on one thread, so calls on other
// threads are not affected, and without a Watch the functions here do nothing.
#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <string_view>
#include <thread>

#include "attitude/core/progress.hpp"

namespace attitude::detail {

/// While it lives, the work that this thread does calls `progress` every few milliseconds, with a
/// total of 0 where it cannot say how far it has come. If `progress` throws, the work stops with
/// that exception, and so do the threads that for_each_chunk() started for it.
class Watch {
 public:
  explicit Watch(Progress progress);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  /// The calling thread's, or null.
  static Watch* current();
  /// Puts a new thread under the Watch of the thread that it works for. That Watch outlives it.
  static void adopt(Watch* watch);

  /// Only the thread that made the Watch calls `progress`. Others throw once that has thrown.
  void tell(std::string_view stage, std::size_t done, std::size_t total);

 private:
  Progress progress_;
  Watch* outer_;
  std::thread::id owner_ = std::this_thread::get_id();
  std::exception_ptr reason_;  // It is set before `is_stopped_`, and never changes afterwards.
  std::atomic<bool> is_stopped_ = false;
};

/// Names the work for as long as it lives, unless an outer Stage on this thread has named it.
class Stage {
 public:
  explicit Stage(std::string_view name);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage();

 private:
  std::string_view outer_;
};

/// Says how far the current Stage has come. Throws whatever the Watch's `progress` throws.
void report_progress(std::size_t done, std::size_t total);

/// A place where the work may be stopped, by the same exception.
inline void check_in() { report_progress(0, 0); }

/// For a loop over rows that each take well under a microsecond: checks in at every 16,384th.
inline void check_in_at(std::size_t row) {
  if (row % 16384 == 0) check_in();
}

}  // namespace attitude::detail
