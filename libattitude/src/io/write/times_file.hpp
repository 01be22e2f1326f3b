#pragma once

#include "io/formats/product_rows.hpp"

namespace attitude::detail {

/// The times in a text file or an event table, on the track's clock. Sets no spans and no extent.
RowTimes read_times_file(const Input& input, const Dataset& dataset);

}  // namespace attitude::detail
