// Finds the stretches of time in which a spacecraft spins about an axis that stays in place.
#pragma once

#include <Eigen/Core>
#include <numbers>
#include <vector>

#include "attitude/aspect/segments.hpp"

namespace attitude::detail {

/// The share of a spin that is about its axis. It allows the angular velocity to cone by 25
/// degrees.
inline constexpr double least_spin_share = 0.9;

/// Whether a motion with this net turn and this length of path, both in radians, is a spin. No slew
/// needs more than a half turn.
inline bool is_spin(double net_turn, double path) {
  return net_turn > std::numbers::pi && net_turn >= least_spin_share * path;
}

/// Angles are in radians.
struct SpinStretch {
  TimeSpan span;
  Eigen::Vector3d axis;     ///< On the sky, of unit length.
  double spread = 0.0;      ///< The root mean square angle of the smoothed axis from `axis`.
  double resolution = 0.0;  ///< The least change of the axis that would have been found.
  double smoothing = 0.0;   ///< The seconds over which the axis was averaged.

  /// Whether the axes are no further apart than the two stretches can tell.
  bool shares_axis_with(const SpinStretch& other) const;
};

/// In order and apart. `span` has an answer throughout.
std::vector<SpinStretch> spin_stretches(const Track& track, const TimeSpan& span,
                                        const SteadyOptions& options);

}  // namespace attitude::detail
