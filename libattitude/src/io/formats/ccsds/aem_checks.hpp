// Warnings about the keywords of an AEM that are not followed, or that its rows contradict.
#pragma once

#include <span>

#include "io/formats/ccsds/aem_attitude.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

/// Adds each kind of warning once, for the first segment that calls for it. `found` has a part for
/// each segment, and `stated` holds each one's START_TIME and STOP_TIME on that part's clock.
void check_aem_keywords(const AemMessage& message, std::span<const TimeSpan> stated, Method method,
                        Contribution& found);

}  // namespace attitude::detail
