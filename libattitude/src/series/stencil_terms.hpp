// What the kernels on the stencil of a step take and give.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cmath>
#include <cstdint>

#include "series/neighbourhood.hpp"

namespace attitude::detail {

/// An arc is half a rotation vector.
inline constexpr double arcsec_per_arc = 2.0 * arcsec_per_radian;

/// How a curve leaves the chord of its step: it is the chord less u (1 - u) (middle + (u - 1/2)
/// slope), for u from 0 to 1. Both are in the units of an arc.
struct Bend {
  Eigen::Vector3d middle;
  Eigen::Vector3d slope;
};

/// The two independent parts of the error on a step, in arcsec.
struct StepError {
  double motion = 0.0;  ///< From the motion that the samples show and the method does not follow.
  double jitter = 0.0;  ///< From motion that is too quick for the samples to show.

  /// `w` is u (1 - u) at a fraction u of the step, and u (1 + u) at u steps beyond it. The first
  /// part grows from a sample as a parabola does, and the second as a random walk does.
  double at(double w) const {
    return std::sqrt(std::abs(w * (w * motion * motion + jitter * jitter)));
  }
};

/// The curve whose error is estimated.
enum class Estimate : int { straight, spline, adaptive, spline_jitter_only };

/// The stencils of several steps, side by side. Each has all its legs.
struct alignas(64) FullStencils {
  using Column = std::array<double, kernel_lanes>;

  std::array<std::array<Column, 3>, Stencil::size> arcs;
  std::array<Column, Stencil::size> seconds;
};

}  // namespace attitude::detail
