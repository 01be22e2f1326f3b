// Which deliveries a window of time depends on.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "archive/store/delivery.hpp"

namespace attitude::pipeline {

class Timeline {
 public:
  /// `outranking` has those that win over others of their own priority.
  Timeline(const std::vector<const Delivery*>& deliveries,
           const std::set<const Delivery*>& outranking);

  /// The deliveries that reach into the window, and enough beyond each end to hold `samples`
  /// samples there. A row depends on a bounded number of samples, so no other delivery can change
  /// one. A stray brings its delivery in only if it may be true, and no other has telemetry there.
  std::vector<const Delivery*> around(const TimeSpan& window, std::int64_t samples) const;

 private:
  /// Pieces sorted by their start, for searching back in time. With the sign -1 all times are
  /// negated, so that the same code searches forward.
  class Side {
   public:
    Side(const std::vector<const Delivery*>& deliveries, double sign);
    std::vector<const Delivery*> within(const TimeSpan& span) const;
    /// A time beyond `edge` with `wanted` samples between the two, or as many as there are.
    /// `wanted` is lowered by those that were found.
    double reach(double edge, std::int64_t& wanted) const;

   private:
    struct Entry {
      TimeSpan span;  ///< The piece's extent, multiplied by the sign.
      const Delivery* delivery = nullptr;
      const Piece* piece = nullptr;
      bool is_minor = false;  ///< Its delivery has a larger piece.
      /// The index of the entry that stops last, among those up to this one.
      std::size_t latest = 0;
    };
    std::vector<Entry> entries_;
    double sign_;
  };
  struct Level {
    explicit Level(const std::vector<const Delivery*>& deliveries)
        : back(deliveries, 1.0), forward(deliveries, -1.0) {}
    Side back;
    Side forward;
  };

  Level all_;
  std::map<std::pair<int, bool>, Level> higher_;  ///< By priority and rank, without the lowest.
  std::multimap<double, const Delivery*> strays_;
};

}  // namespace attitude::pipeline
