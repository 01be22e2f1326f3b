// The livetime of a detector, from a column of a table.
#pragma once

#include <string>
#include <vector>

#include "attitude/aspect/exposure.hpp"
#include "io/write/housekeeping.hpp"

namespace attitude::detail {

/// The rows of the column, on the attitude's clock. A row with START and STOP stands for that time,
/// and a row at an instant for the time up to the next. Where rows overlap, the earlier counts.
/// Throws InputError for a column that is missing, not a time, or negative.
std::vector<Livetime::Row> read_livetime(Housekeeping& tables, const std::string& column,
                                         Diagnostics& warnings);

}  // namespace attitude::detail
