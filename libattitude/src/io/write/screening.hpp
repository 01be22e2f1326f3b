// Whether a selection is known to exclude Earth occultation and the South Atlantic Anomaly.
#pragma once

#include <string>

#include "attitude/io/selection.hpp"

namespace attitude::detail {

/// The keywords that say so in a file.
inline constexpr const char* occultation_keyword = "EXCL_OCC";
inline constexpr const char* saa_keyword = "EXCL_SAA";

/// Goes by the names that missions give their columns, such as ELV, SAA and SAA_TIME.
void note_screening_rule(const std::string& rule, GoodTimes& good);
/// For limits that have been applied to `good`.
void note_screening_limits(const Track& track, const AttitudeLimits& limits, GoodTimes& good);

}  // namespace attitude::detail
