#pragma once

#include <span>

#include "attitude/series/telemetry.hpp"

namespace attitude::detail {

/// What holds for all the sources together, of which there is at least one. Throws InputError if
/// two are of different bodies or spacecraft, or are not corrected alike for aberration.
SourceFacts merge_facts(std::span<const Telemetry> sources);

}  // namespace attitude::detail
