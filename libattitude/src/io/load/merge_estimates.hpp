// The covariances and biases of several products, as those of the merged attitude.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

class EstimatesMerger {
 public:
  /// The inputs must still have their rows, on their own clocks.
  explicit EstimatesMerger(std::span<const Contribution> inputs);

  /// On the series' clock. Where inputs overlap, they are those of the higher priority; and there
  /// are none where an input without estimates ranks as high. Null if no input has any.
  std::shared_ptr<const Estimates> merged_for(const Series& series) const;

 private:
  struct Part {
    std::shared_ptr<const Estimates> estimates;  // It may be null.
    std::optional<Clock> clock;
    int priority = 0;
    TimeSpan extent;  // Of the rows at hand.
  };

  std::vector<Part> parts_;  // The highest in rank first.
};

}  // namespace attitude::detail
