// Chooses the times of an output's rows.
#pragma once

#include "io/formats/product_rows.hpp"

namespace attitude::detail {

/// `dataset` and `options` must outlive the result. With `needs_answers`, a sample for which a
/// moving frame is not known gets no row.
RowTimes row_times(const Dataset& dataset, const ProductOptions& options, bool needs_answers);

}  // namespace attitude::detail
