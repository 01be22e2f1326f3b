#pragma once

#include <iterator>
#include <map>
#include <vector>

namespace attitude::detail {

template <class T>
void append(std::vector<T>& list, std::vector<T> more) {
  list.insert(list.end(), std::make_move_iterator(more.begin()),
              std::make_move_iterator(more.end()));
}

/// Removes the entries of `map` that `other` does not have with the same value.
template <class Map>
void keep_shared(Map& map, const Map& other) {
  std::erase_if(map, [&other](const auto& entry) {
    return !other.contains(entry.first) || other.at(entry.first) != entry.second;
  });
}

}  // namespace attitude::detail
