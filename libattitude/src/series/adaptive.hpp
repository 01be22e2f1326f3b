// Method::adaptive: a weighted mean of the polynomials through 2 to 6 samples around a step.
//
// A polynomial is weighted by the inverse square of its own likely error, which is the next term of
// Newton's series. One that reaches across the start of a slew therefore counts for almost nothing.
// The idea is that of weighted essentially non-oscillatory (WENO) interpolation: Liu, Osher and
// Chan, J. Comput. Phys. 115, 200 (1994), cited from memory. The weights are our own, and mix
// polynomials of different degrees.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>

#include "series/differences.hpp"

namespace attitude::detail {

/// How a curve leaves the chord of its step: it is the chord less u (1 - u) (middle + (u - 1/2)
/// slope), for u from 0 to 1. Both are in the units of an arc.
struct Bend {
  Eigen::Vector3d middle;
  Eigen::Vector3d slope;
};

class Blend {
 public:
  explicit Blend(const Differences& differences);

  /// That of the cubic which is nearest to the weighted mean.
  const Bend& bend() const { return mean_; }
  /// The mean distance of the polynomials' `middle` from that of bend(). The weights are the square
  /// roots of those of the blend, so that the polynomials that nearly counted are heard too.
  double disagreement() const;

 private:
  static constexpr std::size_t most_polynomials = 13;

  std::size_t count_ = 0;
  std::array<Eigen::Vector4d, most_polynomials> middles_;
  std::array<double, most_polynomials> weights_;
  Bend mean_;
};

}  // namespace attitude::detail
