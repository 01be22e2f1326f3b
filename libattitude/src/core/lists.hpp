#pragma once

#include <algorithm>
#include <iterator>
#include <map>
#include <vector>

namespace attitude::detail {

template <class T>
void append(std::vector<T>& list, std::vector<T> more) {
  list.insert(list.end(), std::make_move_iterator(more.begin()),
              std::make_move_iterator(more.end()));
}

/// Appends those that the list does not have yet.
template <class T>
void append_new(std::vector<T>& list, const std::vector<T>& more) {
  for (const T& item : more) {
    if (std::ranges::find(list, item) == list.end()) list.push_back(item);
  }
}

/// Removes the entries of `map` that `other` does not have with the same value.
template <class Map>
void keep_shared(Map& map, const Map& other) {
  std::erase_if(map, [&other](const auto& entry) {
    return !other.contains(entry.first) || other.at(entry.first) != entry.second;
  });
}

}  // namespace attitude::detail
