#include "io/bytes/write_queue.hpp"

namespace attitude::detail {

void WriteQueue::write(std::uint64_t offset, std::vector<char>& bytes) {
  constexpr std::size_t most_waiting = 24;  // Blocks are about 256 KiB.
  std::unique_lock lock(mutex_);
  has_room_.wait(lock, [this] { return waiting_.size() < most_waiting; });
  waiting_.emplace_back(offset, std::exchange(bytes, {}));
  if (!std::exchange(is_writing_, true)) {
    try {
      while (!waiting_.empty()) {
        auto [place, block] = std::move(waiting_.front());
        waiting_.pop_front();
        has_room_.notify_one();
        lock.unlock();
        file_.write(place, block);
        lock.lock();
        spare_.push_back(std::move(block));
      }
    } catch (...) {
      // The output is lost, so nobody need wait for room.
      if (!lock.owns_lock()) lock.lock();
      waiting_.clear();
      is_writing_ = false;
      has_room_.notify_all();
      throw;
    }
    is_writing_ = false;
  }
  if (spare_.empty()) return;
  bytes = std::move(spare_.back());
  spare_.pop_back();
}

}  // namespace attitude::detail
