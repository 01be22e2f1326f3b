#pragma once

#include "attitude/series/telemetry.hpp"
#include "io/formats/table/time_axis.hpp"

namespace attitude::detail {

/// Makes each row hold from its time up to its stop: it becomes two equal samples, with a gap on
/// each side. Throws InputError for an interval that ends before it starts, or overlaps the next.
void hold_over_intervals(const Table& table, const TimeAxis& stops, Telemetry& rows);

}  // namespace attitude::detail
