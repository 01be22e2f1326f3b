#pragma once

#include "attitude/series/telemetry.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// What a table's keywords state about its samples, beside their clock and frame.
SourceFacts facts_in_header(const Table& table);

}  // namespace attitude::detail
