// Chooses the times of an output's rows.
#pragma once

#include "io/formats/product_rows.hpp"

namespace attitude::detail {

/// `dataset` and `options` must outlive the result.
RowTimes row_times(const Dataset& dataset, const ProductOptions& options);

}  // namespace attitude::detail
