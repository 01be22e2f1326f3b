// The keywords of a product.
#pragma once

#include <optional>

#include "attitude/io/load.hpp"
#include "io/fits_header.hpp"

namespace attitude::detail {

/// For every HDU: the format, the software, the mission and the clock.
FitsHeader common_keywords(const Dataset& dataset, const std::optional<TimeSpan>& extent);

/// For the ATTITUDE table: the conventions, what the flags mean, and what cleaning did.
FitsHeader attitude_keywords(const Dataset& dataset);

/// For the primary HDU: the date of writing, which would make the tables differ from run to run.
FitsHeader primary_keywords();

}  // namespace attitude::detail
