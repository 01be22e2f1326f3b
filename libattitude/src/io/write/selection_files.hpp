#pragma once

#include <optional>

#include "attitude/io/selection.hpp"
#include "io/table/fits_header.hpp"

namespace attitude::detail {

/// For every HDU of a file that was made over some good times: the clock, the exposure, what was
/// excluded, and the history of the selection. A livetime takes the place of the good time as
/// the exposure.
FitsHeader selection_keywords(const Dataset& dataset, const GoodTimes& good,
                              std::optional<double> livetime = {});

}  // namespace attitude::detail
