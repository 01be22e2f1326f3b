#include "core/memory.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <memory>

namespace attitude::detail {

void prefer_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  if (std::align(huge_page, huge_page, data, bytes) != nullptr) {
    madvise(data, bytes / huge_page * huge_page, MADV_HUGEPAGE);  // Only a hint: it may fail.
  }
#endif
}

bool is_resident([[maybe_unused]] const void* byte) {
#ifdef __linux__
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(byte) % sysconf(_SC_PAGESIZE);
  unsigned char state = 0;
  if (mincore(const_cast<char*>(static_cast<const char*>(byte)) - into_page, 1, &state) == 0)
    return (state & 1U) != 0;
#endif
  return true;
}

}  // namespace attitude::detail
