#include "estimate/gates.hpp"

#include <cmath>
#include <numbers>

namespace attitude::detail {
namespace {

// The value that a chi-squared of three degrees of freedom exceeds with this chance, by fixed-point
// iteration on its tail: Abramowitz and Stegun, 26.4.4 (from memory).
double chi_squared_of_three(double chance) {
  constexpr int rounds = 30;
  double value = -2.0 * std::log(chance);
  for (int round = 0; round < rounds && std::isfinite(value); ++round) {
    const double tail = std::erfc(std::sqrt(value / 2.0)) +
                        std::sqrt(2.0 * value / std::numbers::pi) * std::exp(-value / 2.0);
    value += 2.0 * std::log(tail / chance);
  }
  return value;
}

}  // namespace

Gates::Gates(double false_rejection, double factor)
    : of_tracker(factor * chi_squared_of_three(false_rejection)),
      of_direction(-2.0 * factor * std::log(false_rejection)) {}

}  // namespace attitude::detail
