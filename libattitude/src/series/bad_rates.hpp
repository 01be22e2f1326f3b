// A source's own angular velocities that cannot be right.
#pragma once

#include <cstddef>
#include <span>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// A rate is compared with this many on each side, so a run of as many bad ones is found.
inline constexpr std::size_t rates_beside = 16;

/// Makes NaN of each rate that fits neither the rates around it nor the samples beside it, and adds
/// it to `found`. The sample itself stays.
void discard_bad_rates(Telemetry& rows, std::span<const std::size_t> gaps,
                       const CleaningOptions& options, Finding& found);

}  // namespace attitude::detail
