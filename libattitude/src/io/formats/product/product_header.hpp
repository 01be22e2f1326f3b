// The keywords of a product.
#pragma once

#include <optional>

#include "attitude/io/load.hpp"
#include "io/table/fits_header.hpp"

namespace attitude::detail {

/// The software, the mission and the clock. The file's times are those of the track less
/// `time_zero`.
FitsHeader observation_keywords(const Dataset& dataset, const std::optional<TimeSpan>& extent,
                                double time_zero = 0.0);

/// For every HDU of a product: its format, and those.
FitsHeader common_keywords(const Dataset& dataset, const std::optional<TimeSpan>& extent,
                           double time_zero);

/// For any table of angles: what they are, and what the flags mean.
FitsHeader angle_keywords(const Dataset& dataset, const Track& track);

/// For the ATTITUDE table: those, the method, and what cleaning did.
FitsHeader attitude_keywords(const Dataset& dataset);

/// For the primary HDU: the date of writing, which would make the tables differ from run to run.
FitsHeader primary_keywords();

}  // namespace attitude::detail
