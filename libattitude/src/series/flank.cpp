#include "series/flank.hpp"

#include <cmath>

#include "core/statistics.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {

Flank::Flank(std::span<const double> times, std::span<const Quaternion> quaternions,
             std::size_t anchor, std::size_t last, double length) {
  // Below a half, so that a missing sample does not thin the others.
  constexpr double closest = 0.45;
  const bool is_thinned = take_steps(times, quaternions, anchor, last, closest * length);
  noise_ = measure_noise(length);
  if (count_ > 0) first_rate_ = steps_[0].rate;
  if (!is_thinned) return;
  // The samples that were passed over may come from a noisier source.
  Flank all = *this;
  all.take_steps(times, quaternions, anchor, last, 0.0);
  first_rate_ = all.steps_[0].rate;
  noise_ = std::max(noise_, all.measure_noise(0.0));
}

// Returns whether it passed over any sample.
bool Flank::take_steps(std::span<const double> times, std::span<const Quaternion> quaternions,
                       std::size_t anchor, std::size_t last, double shortest) {
  bool is_thinned = false;
  count_ = 0;
  for (std::size_t from = anchor, to = anchor; to != last && count_ < steps_.size();) {
    to = last > anchor ? to + 1 : to - 1;
    const auto [early, late] = std::minmax(from, to);
    const double length = times[late] - times[early];
    if (length < shortest) {
      is_thinned = true;
      continue;
    }
    steps_[count_++] = {times[early] + length / 2.0, length,
                        arc_between(quaternions[early], quaternions[late]) * (2.0 / length)};
    from = to;
  }
  return is_thinned;
}

// The median of the changes of rate, or in a motion that curves, of what a steady acceleration
// leaves of them. Each counts over its own steps or over `length`, whichever is longer.
double Flank::measure_noise(double length) const {
  // In white noise, third differences are this much larger than second ones: sqrt(20 / 6).
  constexpr double third_over_second = 1.826;
  std::array<double, noise_samples> second{};
  std::array<double, noise_samples> third{};
  std::size_t thirds = 0;
  for (std::size_t k = 0; k < evidence(); ++k) {
    const Step& near = steps_[k];
    const Step& far = steps_[k + 1];
    const double over = std::max(length, 2.0 / (1.0 / near.length + 1.0 / far.length));
    second[k] = (near.rate - far.rate).norm() * over;
    if (k + 2 >= count_) break;
    const Step& farther = steps_[k + 2];
    const double onward = (near.middle - far.middle) / (far.middle - farther.middle);
    third[thirds++] = (near.rate - far.rate - onward * (far.rate - farther.rate)).norm() * over /
                      third_over_second;
  }
  if (evidence() == 0) return 0.0;
  const double of_second = median_of(std::span(second).first(evidence()));
  const double of_third = thirds > 2 ? median_of(std::span(third).first(thirds)) : HUGE_VAL;
  // Of two estimates of the same white noise, the smaller would be too small.
  return of_third < of_second / 2.0 ? of_third : of_second;
}

double Flank::swing() const {
  double largest = 0.0;
  for (std::size_t k = 1; k < count_; ++k)
    largest = std::max(largest, (steps_[k].rate - steps_[k - 1].rate).norm() * steps_[k].length);
  return largest;
}

RateCurve Flank::rate(const Model& model) const {
  RateCurve curve;
  std::array<double, 3> middles{};
  std::size_t terms = 0;
  for (std::size_t k = 0; terms < model.terms && k < count_; ++terms) {
    Eigen::Vector3d turn = Eigen::Vector3d::Zero();
    double length = 0.0;
    double moment = 0.0;  // About the first step, as times are large beside their differences.
    for (const std::size_t end = std::min(k + model.steps_in_baseline, count_); k < end; ++k) {
      turn += steps_[k].rate * steps_[k].length;
      moment += (steps_[k].middle - steps_[0].middle) * steps_[k].length;
      length += steps_[k].length;
    }
    curve.terms[terms] = turn / length;
    middles[terms] = steps_[0].middle + moment / length;
  }
  for (std::size_t order = 1; order < terms; ++order) {
    for (std::size_t k = terms - 1; k >= order; --k)
      curve.terms[k] = (curve.terms[k] - curve.terms[k - 1]) / (middles[k] - middles[k - order]);
  }
  curve.times = {middles[0], terms > 1 ? middles[1] : middles[0]};
  return curve;
}

}  // namespace attitude::detail
