// INTERP_ERR: how far a method is likely to be from the true attitude within a step.
#pragma once

#include <cstddef>

#include "series/neighbourhood.hpp"
#include "series/stencil_kernels.hpp"

namespace attitude::detail {

/// The estimate for a smooth step with neighbours on both sides.
Estimate estimate_for(Method method);

/// StepError::motion where Method::hermite has the source's own rates for step `i`.
double motion_with_given_rates(const TrackData& track, std::size_t i);

/// For Method::nearest it is that of slerp, without the turn since the nearer sample.
StepError step_error(const TrackData& track, Site site, Method method);

}  // namespace attitude::detail
