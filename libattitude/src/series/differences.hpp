// Newton's divided differences of the samples in a Stencil.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>

#include "series/neighbourhood.hpp"

namespace attitude::detail {

/// Sample k starts leg k. Time is counted in lengths of the middle step, from its start, and the
/// values are the running sums of the arcs.
class Differences {
 public:
  static constexpr std::size_t highest_order = 7;
  static constexpr std::size_t start = Stencil::own;  ///< The first sample of the middle step.

  explicit Differences(const Stencil& stencil) : first_(stencil.first), last_(stencil.last + 1) {
    const double per_second = 1.0 / stencil.seconds[start];
    times_[start] = 0.0;
    for (std::size_t k = start; k < last_; ++k)
      times_[k + 1] = times_[k] + stencil.seconds[k] * per_second;
    for (std::size_t k = start; k > first_; --k)
      times_[k - 1] = times_[k] - stencil.seconds[k - 1] * per_second;
    for (std::size_t k = first_; k < last_; ++k) {
      const Eigen::Vector3d& arc = stencil.arcs[k];
      table_[0][k] = Eigen::Vector4d(arc.x(), arc.y(), arc.z(), 0.0) *
                     (stencil.seconds[start] / stencil.seconds[k]);
    }
    // With the bounds of a full stencil as constants, the compiler unrolls the loops.
    if (first_ == 0 && last_ == most_samples - 1) {
      fill(0, most_samples - 1);
    } else {
      fill(first_, last_);
    }
  }

  std::size_t first() const { return first_; }
  std::size_t last() const { return last_; }
  double time(std::size_t k) const { return times_[k]; }

  /// Whether there are the samples from k to k + order. An index that has wrapped below 0 is none.
  bool has(std::size_t order, std::size_t k) const {
    return k >= first_ && k < last_ && k + order <= last_;
  }
  /// The divided difference of those samples, for an order from 1 to `highest_order`.
  Eigen::Vector3d at(std::size_t order, std::size_t k) const { return padded(order, k).head<3>(); }
  /// The same with a fourth component of 0, which lets Eigen use vector instructions.
  const Eigen::Vector4d& padded(std::size_t order, std::size_t k) const {
    return table_[order - 1][k];
  }

 private:
  static constexpr std::size_t most_samples = 2 * Stencil::most_legs + 2;

  [[gnu::always_inline]] void fill(std::size_t first, std::size_t last) {
#pragma GCC unroll 8
    for (std::size_t order = 2; order <= highest_order; ++order) {
#pragma GCC unroll 8
      for (std::size_t k = first; k + order <= last; ++k) {
        table_[order - 1][k] = (table_[order - 2][k + 1] - table_[order - 2][k]) *
                               (1.0 / (times_[k + order] - times_[k]));
      }
    }
  }

  std::size_t first_;
  std::size_t last_;
  std::array<double, most_samples> times_;
  std::array<std::array<Eigen::Vector4d, most_samples - 1>, highest_order> table_;
};

}  // namespace attitude::detail
