// Which deliveries a window of time depends on.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

class Timeline {
 public:
  explicit Timeline(const std::vector<const Delivery*>& deliveries);

  /// The deliveries that reach into the window, and enough beyond each end to hold `samples`
  /// samples there. A row depends on a bounded number of samples, so no other delivery can change
  /// one.
  std::vector<const Delivery*> around(const TimeSpan& window, std::int64_t samples) const;

 private:
  /// Deliveries sorted by their start, for searching back in time. With the sign -1 all times are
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
      TimeSpan span;  ///< The delivery's extent, multiplied by the sign.
      const Delivery* delivery = nullptr;
      std::size_t latest =
          0;  ///< The index of the entry that stops last, among those up to this one.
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
  std::map<int, Level> higher_;  ///< By priority, without the lowest.
};

}  // namespace attitude::pipeline
