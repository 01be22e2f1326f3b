#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace attitude::detail {

/// Asks for huge pages, which make the first touch of a large array several times cheaper.
void prefer_huge_pages(void* data, std::size_t bytes);

/// Asks for the cache line so many bytes past `place`, which need not exist. A pass through a large
/// array outruns the processor's own prefetching, which stops at each page. Lines that are asked
/// for a few at a time arrive while the arithmetic goes on.
/// Unless it is inlined at once, GCC takes it for a call without effect and drops it.
[[gnu::always_inline]] inline void fetch_ahead(const void* place, std::size_t bytes = 8192) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(place) + bytes;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  __builtin_prefetch(reinterpret_cast<const void*>(address), 0, 2);
}

/// Leaves new elements as their default constructor does, where the usual one would clear them.
template <class T>
struct UntouchedAllocator : std::allocator<T> {
  using std::allocator<T>::allocator;
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }
};

/// A vector for one value a sample.
template <class T, class Allocator = std::allocator<T>>
std::vector<T, Allocator> large_vector(std::size_t size) {
  std::vector<T, Allocator> values;
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(T));
  values.resize(size);
  return values;
}

}  // namespace attitude::detail
