// Which estimate a step takes. The estimates themselves are in error_terms-inl.hpp.
#include "series/error_estimate.hpp"

#include "series/curves.hpp"

namespace attitude::detail {

Estimate estimate_for(Method method) {
  if (!is_curved(method)) return Estimate::straight;
  return method == Method::adaptive ? Estimate::adaptive : Estimate::spline;
}

// The cubic term is what the rates and the samples do not agree on, whichever is at fault.
double motion_with_given_rates(const TrackData& track, std::size_t i) {
  return hermite_curve(track, i)[2].norm() * arcsec_per_arc;
}

StepError step_error(const TrackData& track, Site site, Method method) {
  const Step& step = track.steps[site.step];
  if (step.wound) {
    const Cubic curve = hermite_curve(track, site.step);
    return {(curve[1].norm() + curve[2].norm() + step.arc.norm()) * arcsec_per_arc};
  }
  const Stencil stencil = stencil_of(track, site);
  if (method == Method::hermite && uses_given_rates(track, site.step)) {
    return {motion_with_given_rates(track, site.step),
            stencil_error(stencil, Estimate::spline_jitter_only).jitter};
  }
  // With no neighbour to ask, allow for a turn that starts and ends at rest.
  if (stencil.first == stencil.last) return {step.arc.norm() * arcsec_per_arc};
  // Nothing checks a curve that has neighbours on one side only, so it claims no more than slerp.
  const bool is_checked = is_smooth(track, site.step) && stencil.has_both_sides();
  return stencil_error(stencil, is_checked ? estimate_for(method) : Estimate::straight);
}

}  // namespace attitude::detail
