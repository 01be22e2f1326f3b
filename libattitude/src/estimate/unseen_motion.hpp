#pragma once

#include <span>

#include "estimate/forward.hpp"

namespace attitude::detail {

/// The forward pass of one arc. If the motion between the gyro's rows is not stated, and the
/// trackers' innovations are clearly larger there than at the rows, the model is given that motion
/// and the pass is made with it.
ForwardPass filter_with_unseen_motion(FilterModel& model, std::span<const Measurement> measurements,
                                      const Gates& gates);

}  // namespace attitude::detail
