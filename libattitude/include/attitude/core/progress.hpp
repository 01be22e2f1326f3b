#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace attitude {

/// Told, on the calling thread, how far a stage of long work has come. It may throw to stop the
/// work; nothing is then left behind.
using Progress = std::function<void(std::string_view stage, std::size_t done, std::size_t total)>;

}  // namespace attitude
