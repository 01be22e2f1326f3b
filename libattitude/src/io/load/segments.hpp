#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

/// If the input's parts are segments, cuts each to its usable span, puts them on one clock, and
/// states a break between each and the next.
void separate_segments(Contribution& input, const LoadOptions& options);

}  // namespace attitude::detail
