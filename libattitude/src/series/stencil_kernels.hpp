// What is worked out from the stencil of a step: the adaptive curve and the error estimate. Each
// has a form for one step, here, and one for several steps, in Kernels. Both give the same bytes.
#pragma once

#include "series/stencil_terms.hpp"

namespace attitude::detail {

/// The stencil has at least three legs.
Bend adaptive_bend(const Stencil& stencil);
/// For the spline and the adaptive curve, the stencil has legs on both sides.
StepError stencil_error(const Stencil& stencil, Estimate estimate);

}  // namespace attitude::detail
