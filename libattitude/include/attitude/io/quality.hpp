#pragma once

#include "attitude/aspect/quality.hpp"
#include "attitude/io/load.hpp"

namespace attitude {

/// The measures of the dataset's track, and those of its files: "self_check_arcsec" within the
/// window, and "failed_checksums" among all the inputs.
QualityMeasures measure_quality(const Dataset& dataset, const std::optional<TimeSpan>& window = {});

}  // namespace attitude
