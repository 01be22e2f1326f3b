#include "archive/plan/timeline.hpp"

#include <algorithm>

namespace attitude::pipeline {

Timeline::Side::Side(const std::vector<const Delivery*>& deliveries, double sign) : sign_(sign) {
  for (const Delivery* delivery : deliveries) {
    const std::vector<Piece>& pieces = delivery->survey.pieces;
    const auto largest = std::ranges::max_element(pieces, {}, &Piece::samples);
    for (const Piece& piece : pieces) {
      const auto [start, stop] = piece.extent();
      entries_.push_back({sign > 0.0 ? TimeSpan{start, stop} : TimeSpan{-stop, -start}, delivery,
                          &piece, &piece != &*largest});
    }
  }
  std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
    if (a.span.start != b.span.start) return a.span.start < b.span.start;
    return a.delivery->input.hash < b.delivery->input.hash;
  });
  for (std::size_t i = 1; i < entries_.size(); ++i) {
    const std::size_t latest = entries_[i - 1].latest;
    entries_[i].latest = entries_[i].span.stop > entries_[latest].span.stop ? i : latest;
  }
}

// Goes back from the last entry that starts in time, until `latest` shows that no earlier one
// reaches the span.
std::vector<const Delivery*> Timeline::Side::within(const TimeSpan& span) const {
  std::vector<const Delivery*> found;
  auto entry = std::partition_point(entries_.begin(), entries_.end(),
                                    [&span](const Entry& e) { return e.span.start <= span.stop; });
  while (entry != entries_.begin() && entries_[(--entry)->latest].span.stop >= span.start) {
    if (entry->span.stop >= span.start) found.push_back(entry->delivery);
  }
  return found;
}

// Walks away from the edge over the marks of one delivery at a time, always that which reaches
// nearest to the cursor, so that samples that two deliveries share count once.
double Timeline::Side::reach(double edge, std::int64_t& wanted) const {
  double cursor = sign_ * edge;
  while (wanted > 0) {
    const auto end =
        std::partition_point(entries_.begin(), entries_.end(),
                             [cursor](const Entry& e) { return e.span.start < cursor; });
    if (end == entries_.begin()) break;
    const Entry& entry = entries_[(end - 1)->latest];
    // Otherwise the rows that each file has from before its clock was set would make all files
    // inputs of the first day.
    if (entry.is_minor && cursor - entry.span.stop > unrelated_seconds) break;
    const Piece& piece = *entry.piece;
    const std::int64_t marks = std::ssize(piece.marks);
    // The first mark beyond the cursor proves only one sample, itself. Each later one adds a whole
    // part.
    std::int64_t gained = std::min<std::int64_t>(piece.samples, 1);
    for (std::int64_t k = 0; k < marks && wanted > 0; ++k) {
      const double mark = sign_ * piece.marks[sign_ > 0.0 ? marks - 1 - k : k];
      if (mark >= cursor) continue;
      cursor = mark;
      wanted -= gained;
      gained = std::max<std::int64_t>(piece.samples - 1, 0) / (marks - 1);
    }
  }
  return sign_ * cursor;
}

Timeline::Timeline(const std::vector<const Delivery*>& deliveries,
                   const std::set<const Delivery*>& outranking)
    : all_(deliveries) {
  std::map<std::pair<int, bool>, std::vector<const Delivery*>> levels;
  for (const Delivery* delivery : deliveries) {
    levels[{delivery->input.priority, outranking.contains(delivery)}].push_back(delivery);
    for (const double time : delivery->survey.strays) {
      const TimeSpan moment{time, time};
      if (!intersect(delivery->survey.spans, {&moment, 1}).empty() &&
          all_.back.within(moment).empty())
        strays_.emplace(time, delivery);
    }
  }
  for (const auto& [priority, members] : levels) {
    if (priority != levels.begin()->first) higher_.emplace(priority, members);
  }
}

std::vector<const Delivery*> Timeline::around(const TimeSpan& window, std::int64_t samples) const {
  TimeSpan span = window;
  const auto widen = [&](const Level& level) {
    std::int64_t before = samples;
    std::int64_t after = samples;
    const double start = level.back.reach(window.start, before);
    const double stop = level.forward.reach(window.stop, after);
    span = {std::min(span.start, all_.back.reach(start, before)),
            std::max(span.stop, all_.forward.reach(stop, after))};
  };
  widen(all_);
  // Where a higher priority has data, cleaning drops the samples that were just counted. The span
  // must therefore hold enough samples of that priority too.
  for (const auto& [priority, level] : higher_) {
    if (!level.back.within(span).empty()) widen(level);
  }
  std::vector<const Delivery*> found = all_.back.within(span);
  for (auto stray = strays_.lower_bound(span.start);
       stray != strays_.end() && stray->first <= span.stop; ++stray)
    found.push_back(stray->second);
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace attitude::pipeline
