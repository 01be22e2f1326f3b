// The rows of an STK attitude file, in each layout that is read.
#pragma once

#include <optional>

#include "io/formats/format.hpp"
#include "io/formats/stk/stk_header.hpp"

namespace attitude::detail {

/// Reads from the header up to END Attitude. The times are seconds on `clock`, which rows with
/// dates need. Throws InputError.
Telemetry read_stk_rows(const StkHeader& header, LineReader& lines, const File& file,
                        const std::optional<Clock>& clock, Diagnostics& diagnostics);

/// Whether the rows have dates in place of seconds. Throws InputError for a form that is not read.
bool stk_rows_have_dates(const StkHeader& header);

}  // namespace attitude::detail
