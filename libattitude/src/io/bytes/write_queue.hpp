#pragma once

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <mutex>
#include <utility>
#include <vector>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// Writes blocks for several threads. The system lets one thread at a time write to a file, and the
/// others would spin while they wait. Here they leave their blocks with the one that is writing.
class WriteQueue {
 public:
  explicit WriteQueue(const File& file) : file_(file) {}

  /// Takes `bytes`, and leaves a used buffer in its place. Every block has been written once all
  /// calls have returned. One call throws what writing any of them does.
  void write(std::uint64_t offset, std::vector<char>& bytes);

 private:
  const File& file_;
  std::mutex mutex_;
  std::condition_variable has_room_;
  bool is_writing_ = false;
  std::deque<std::pair<std::uint64_t, std::vector<char>>> waiting_;
  std::vector<std::vector<char>> spare_;
};

}  // namespace attitude::detail
