#pragma once

#include <cstddef>
#include <vector>

namespace attitude::detail {

/// Asks for huge pages, which make the first touch of a large array several times cheaper.
void prefer_huge_pages(void* data, std::size_t bytes);

/// A vector for one value a sample.
template <class T>
std::vector<T> large_vector(std::size_t size) {
  std::vector<T> values;
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(T));
  values.resize(size);
  return values;
}

}  // namespace attitude::detail
