// Chooses what a page keeps of a list that is too long for it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace attitude::pipeline {

/// Puts the items in descending order of `size_of`, with equals in their present order, and cuts
/// the list after `most`. Returns those that were cut, the largest first.
template <class Item, class Size>
std::vector<Item> keep_largest(std::vector<Item>& items, std::size_t most, const Size& size_of) {
  std::stable_sort(items.begin(), items.end(),
                   [&size_of](const Item& a, const Item& b) { return size_of(a) > size_of(b); });
  const auto cut = items.begin() + static_cast<std::ptrdiff_t>(std::min(most, items.size()));
  std::vector<Item> rest(cut, items.end());
  items.erase(cut, items.end());
  return rest;
}

/// The most rows in a table, except that of pointings.
inline constexpr std::size_t most_rows_listed = 200;

}  // namespace attitude::pipeline
