#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace attitude::detail {

/// Asks for huge pages, which make the first touch of a large array several times cheaper.
void prefer_huge_pages(void* data, std::size_t bytes);

/// Whether the page that holds this byte has been touched before. True if that cannot be told.
bool is_resident(const void* byte);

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
