#pragma once

#include <optional>
#include <span>

#include "attitude/series/track.hpp"

namespace attitude::detail {

/// The mean of the instrument's frame, as ICRS from instrument: the frame whose angles
/// mean_pointing() gives. `parts` are from exposed_parts().
std::optional<Rotation> mean_instrument_frame(const Track& track, std::span<const TimeSpan> parts);

}  // namespace attitude::detail
