#include "archive/plan/ranks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace attitude::pipeline {
namespace {

// The time of modification comes with the file, so a clean run over the same files finds the same
// order, however they arrived.
bool is_older(const Delivery* a, const Delivery* b) {
  return std::tie(a->modified, a->input.path, a->input.hash) <
         std::tie(b->modified, b->input.path, b->input.hash);
}

bool wins_over(const Delivery* newer, const Delivery* older) {
  return newer->newest_wins && newer->input.priority == older->input.priority &&
         is_older(older, newer) &&
         std::ranges::any_of(newer->survey.pieces, [older](const Piece& a) {
           return std::ranges::any_of(older->survey.pieces, [&a](const Piece& b) {
             return a.extent().start <= b.extent().stop && b.extent().start <= a.extent().stop;
           });
         });
}

}  // namespace

std::set<const Delivery*> outranking(const std::vector<const Delivery*>& deliveries) {
  std::set<const Delivery*> found;
  if (std::ranges::none_of(deliveries, &Delivery::newest_wins)) return found;
  std::vector<const Delivery*> by_start = deliveries;
  std::ranges::sort(by_start, {}, [](const Delivery* d) { return d->survey.extent().start; });
  for (auto one = by_start.begin(); one != by_start.end(); ++one) {
    const double stop = (*one)->survey.extent().stop;
    for (auto other = one + 1; other != by_start.end() && (*other)->survey.extent().start <= stop;
         ++other) {
      if (wins_over(*one, *other)) found.insert(*one);
      if (wins_over(*other, *one)) found.insert(*other);
    }
  }
  return found;
}

std::string ranks_among(std::vector<const Delivery*> inputs) {
  if (std::ranges::none_of(inputs, &Delivery::newest_wins)) return "";
  std::ranges::sort(inputs, is_older);
  std::vector<int> ranks(inputs.size());
  std::vector<std::string> items;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      if (wins_over(inputs[i], inputs[k])) ranks[i] = std::max(ranks[i], ranks[k] + 1);
    }
    if (ranks[i] > 0) items.push_back(fmt::format("{}:{}", inputs[i]->input.hash, ranks[i]));
  }
  std::ranges::sort(items);
  return detail::join(items, ",");
}

}  // namespace attitude::pipeline
