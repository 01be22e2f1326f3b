#pragma once

#include "attitude/io/selection.hpp"
#include "io/table/fits_header.hpp"

namespace attitude::detail {

/// For every HDU of a file that was made over some good times: the clock, the exposure, what was
/// excluded, and the history of the selection.
FitsHeader selection_keywords(const Dataset& dataset, const GoodTimes& good);

}  // namespace attitude::detail
