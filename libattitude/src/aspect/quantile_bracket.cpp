#include "aspect/quantile_bracket.hpp"

#include <algorithm>

namespace attitude::detail {
namespace {

double select_rank(std::span<double> values, std::size_t rank) {
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

}  // namespace

QuantileBracket::QuantileBracket(double fraction, std::span<double> sample) : fraction_(fraction) {
  // The number of sampled values below the quantile is binomial, and exceeds five standard
  // deviations 6 times in 10 million.
  const auto size = static_cast<double>(sample.size());
  const double margin = 5.0 * std::sqrt(size * fraction * (1.0 - fraction)) + 2.0;
  if (const double rank = size * fraction - margin; rank >= 0.0)
    low_ = select_rank(sample, static_cast<std::size_t>(rank));
  if (const double rank = size * fraction + margin; rank < size)
    high_ = select_rank(sample, static_cast<std::size_t>(rank));
}

QuantileBracket QuantileBracket::emptied() const {
  QuantileBracket other(fraction_, {});
  other.low_ = low_;
  other.high_ = high_;
  return other;
}

void QuantileBracket::add(const QuantileBracket& other) {
  count_ += other.count_;
  below_ += other.below_;
  up_to_low_ += other.up_to_low_;
  up_to_high_ += other.up_to_high_;
  between_.insert(between_.end(), other.between_.begin(), other.between_.end());
}

std::optional<double> QuantileBracket::at_rank(std::size_t rank) {
  if (rank < below_ || rank >= up_to_high_) return std::nullopt;
  if (rank < up_to_low_) return low_;
  return rank - up_to_low_ < between_.size() ? select_rank(between_, rank - up_to_low_) : high_;
}

std::optional<double> QuantileBracket::quantile() {
  if (count_ == 0) return 0.0;
  const double rank = fraction_ * static_cast<double>(count_ - 1);
  const auto lower = at_rank(static_cast<std::size_t>(rank));
  const auto upper = at_rank(std::min(static_cast<std::size_t>(rank) + 1, count_ - 1));
  if (!lower || !upper) return std::nullopt;
  return std::lerp(*lower, *upper, rank - std::floor(rank));
}

}  // namespace attitude::detail
