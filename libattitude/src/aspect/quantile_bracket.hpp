// Exact quantiles of more values than are worth holding. A random sample shows between which two
// values a quantile must lie, and one pass then keeps only those between them (Floyd and Rivest
// 1975, Commun. ACM 18, 165; from memory).
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace attitude::detail {

class QuantileBracket {
 public:
  /// For the quantile at `fraction`. With an empty sample it keeps every value, and cannot miss.
  /// It reorders the sample.
  QuantileBracket(double fraction, std::span<double> sample);

  /// The same bracket without any values, for one thread to fill.
  QuantileBracket emptied() const;

  void add(double value) {
    // Counts rather than branches, since the side of the median is unpredictable.
    ++count_;
    below_ += static_cast<std::size_t>(value < low_);
    up_to_low_ += static_cast<std::size_t>(value <= low_);
    up_to_high_ += static_cast<std::size_t>(value <= high_);
    if (static_cast<int>(value > low_) + static_cast<int>(value < high_) == 2)
      between_.push_back(value);
  }
  void add(const QuantileBracket& other);

  /// Linear between the two nearest ranks, and 0 without any value. Empty if the sample misled,
  /// which happens less than once in a million times.
  std::optional<double> quantile();

 private:
  std::optional<double> at_rank(std::size_t rank);

  double fraction_;
  double low_ = -HUGE_VAL;
  double high_ = HUGE_VAL;
  std::size_t count_ = 0;
  // Values that equal an end are only counted, because they may be all that there are.
  std::size_t below_ = 0;
  std::size_t up_to_low_ = 0;
  std::size_t up_to_high_ = 0;
  std::vector<double> between_;
};

}  // namespace attitude::detail
