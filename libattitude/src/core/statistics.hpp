#pragma once

#include <algorithm>
#include <iterator>

namespace attitude::detail {

/// The middle one of some values, or of an even number the upper. It reorders them.
template <class Values>
auto median_of(Values&& values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace attitude::detail
