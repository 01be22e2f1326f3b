// INTERP_ERR: how far a method is likely to be from the true attitude within a step.
#pragma once

#include <cmath>

#include "series/neighbourhood.hpp"

namespace attitude::detail {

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

/// For Method::nearest it is that of slerp, without the turn since the nearer sample.
StepError step_error(const TrackData& track, Site site, Method method);

}  // namespace attitude::detail
