// From the samples of an AEM's segments to the parts of a Contribution.
#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Makes the segment a part of its own. In a message of very many segments, it is instead joined to
/// the last part, with a break between them, where that gives the same samples and gaps.
void add_aem_part(Telemetry segment, const TimeSpan& usable, Contribution& found);

}  // namespace attitude::detail
