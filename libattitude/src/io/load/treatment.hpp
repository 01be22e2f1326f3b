// Each input comes with a profile, and a track has one. This decides what holds for them all.
#pragma once

#include <span>
#include <vector>

#include "attitude/io/load.hpp"

namespace attitude::detail {

/// The profile for the merged samples. `extents` holds the first and last time of each input, on
/// `clock`. Throws ConventionError if merging would change what is made of any input's samples,
/// and UsageError for realignments that are not those of the instrument that was asked for.
Profile common_profile(std::span<const InputReport> inputs, std::span<const TimeSpan> extents,
                       const std::optional<Clock>& clock, const LoadOptions& options);

/// The profile's, on this clock.
std::vector<Realignment> realignments_of(const Profile& profile, const std::optional<Clock>& clock);

}  // namespace attitude::detail
