#pragma once

#include "attitude/aspect/compare.hpp"
#include "attitude/io/load.hpp"
#include "report/verdict.hpp"

namespace attitude::pipeline {

/// The measures that a configuration can limit. They are of the window alone, so that a fault in a
/// neighbouring day does not mark this one.
Measures measure_quality(const Dataset& dataset, const TimeSpan& window);

Measures measures_of(const DifferenceSizes& sizes);

}  // namespace attitude::pipeline
