#include "core/memory.hpp"

#include <sys/mman.h>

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

}  // namespace attitude::detail
