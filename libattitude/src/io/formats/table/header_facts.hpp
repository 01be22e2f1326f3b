#pragma once

#include "attitude/series/telemetry.hpp"
#include "io/table/fits_header.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// What a table's keywords state about its samples, beside their clock and frame.
SourceFacts facts_in_header(const Table& table);

/// The cards from which facts_in_header() gives back the body, the aberration and `processing`.
FitsHeader sample_keywords(const SourceFacts& facts);

/// The TIMEZERO of the source in seconds, which reading has added to its times; 0 if it had none.
double source_time_zero(const SourceFacts& facts);

}  // namespace attitude::detail
