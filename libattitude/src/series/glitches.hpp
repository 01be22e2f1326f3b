// Samples that do not fit the motion around them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "attitude/series/series.hpp"
#include "series/glitch_judge.hpp"

namespace attitude::detail {

/// In order of their rows, each row once.
std::vector<Glitch> find_glitches(const Telemetry& rows, std::span<const std::size_t> gaps,
                                  const CleaningOptions& options);

}  // namespace attitude::detail
