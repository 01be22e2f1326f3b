// The curve that each method draws across a step, and the angular velocity along it.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>

#include "series/neighbourhood.hpp"
#include "series/stencil_kernels.hpp"

namespace attitude::detail {

/// arc(u) = u (c[0] + u (c[1] + u c[2])), for u from 0 to 1.
using Cubic = std::array<Eigen::Vector3d, 3>;

/// Whether the method bends the path between two samples.
constexpr bool is_curved(Method method) {
  return method != Method::slerp && method != Method::nearest;
}

/// The curve of Method::adaptive on a step with that arc.
Cubic bent_curve(const Eigen::Vector3d& arc, const Bend& bend);

/// Whether Method::hermite has the source's own rates for step `i`.
bool uses_given_rates(const TrackData& track, std::size_t i);

/// The cubic that has the source's own rates at both ends of step `i`, less any spin.
Cubic hermite_curve(const TrackData& track, std::size_t i);

/// The Track's method on a step, less any spin.
Cubic curve_of(const TrackData& track, Site site);

/// The angular velocity in rad/s at `u` on step `i`, whose curve that is, with any spin.
Eigen::Vector3d rate_on_curve(const TrackData& track, std::size_t i, const Cubic& curve, double u);

}  // namespace attitude::detail
