// What the samples on one side of a step say about the motion, and about their own noise.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cstddef>
#include <numbers>
#include <span>

#include "attitude/core/quaternion.hpp"

namespace attitude::detail {

/// An angular velocity in the body frame, in rad/s, as a polynomial of time in Newton's form.
struct RateCurve {
  std::array<double, 2> times{};
  std::array<Eigen::Vector3d, 3> terms{Eigen::Vector3d::Zero(), Eigen::Vector3d::Zero(),
                                       Eigen::Vector3d::Zero()};

  Eigen::Vector3d at(double time) const {
    return terms[0] + (time - times[0]) * (terms[1] + (time - times[1]) * terms[2]);
  }
};

class Flank {
 public:
  /// The ways to continue a flank's motion. Few terms and long baselines suit noisy data, and more
  /// terms on short ones suit a motion that curves.
  struct Model {
    std::size_t terms;
    std::size_t steps_in_baseline;
  };
  static constexpr auto models = std::to_array<Model>({{1, 1}, {2, 1}, {3, 1}, {1, 4}, {2, 3}});

  /// The noise is the median over this many samples.
  static constexpr std::size_t noise_samples = 8;

  /// Takes samples from row `anchor` towards row `last`, which may be on either side of it. They
  /// are to judge a step of `length` seconds, so those much closer together are passed over.
  Flank(std::span<const double> times, std::span<const Quaternion> quaternions, std::size_t anchor,
        std::size_t last, double length);

  bool is_empty() const { return count_ == 0; }
  /// With as many of the model's terms as there are samples for.
  RateCurve rate(const Model& model) const;

  /// That of the very first step, even if it was passed over.
  const Eigen::Vector3d& first_rate() const { return first_rate_; }
  /// Whether that rate turns more than half a turn in the flank's own first step.
  bool is_aliased() const { return first_rate_.norm() * steps_[0].length > std::numbers::pi; }

  /// How far the flank's nearest step is from a curve, in radians.
  double misfit(const RateCurve& curve) const {
    return is_empty() ? 0.0
                      : (steps_[0].rate - curve.at(steps_[0].middle)).norm() * steps_[0].length;
  }

  /// The largest change of rate between any two of its steps that follow each other, as an angle.
  double swing() const;

  /// By how much a step usually misses what the steps beside it predict, in radians. In white noise
  /// that is 3.8 times the sigma of one axis.
  double noise() const { return noise_; }
  /// How many samples that rests on.
  std::size_t evidence() const {
    return std::min(count_ - std::min<std::size_t>(count_, 1), noise_samples);
  }

 private:
  struct Step {
    double middle;
    double length;
    Eigen::Vector3d rate;
  };

  bool take_steps(std::span<const double> times, std::span<const Quaternion> quaternions,
                  std::size_t anchor, std::size_t last, double shortest);
  double measure_noise(double length) const;

  std::array<Step, noise_samples + 2> steps_;  // Outwards from the anchor.
  std::size_t count_ = 0;
  double noise_ = 0.0;
  Eigen::Vector3d first_rate_ = Eigen::Vector3d::Zero();
};

}  // namespace attitude::detail
