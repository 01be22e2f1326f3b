// Samples that do not fit the motion around them. Nothing here looks further than 10 steps to
// either side, or across a gap.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// The noise around a glitch is measured at this many samples on each side.
inline constexpr std::size_t noise_samples = 8;
/// Those start beyond the glitch's neighbours, and the outermost needs a neighbour of its own.
inline constexpr std::size_t glitch_reach = noise_samples + 2;

struct Glitch {
  std::size_t row = 0;  ///< The spike, or the first sample after the jump.
  Flags kind = 0;       ///< flag::spike or flag::jump.
  double arcsec = 0.0;
};

/// In order of their rows.
std::vector<Glitch> find_glitches(const Telemetry& rows, std::span<const std::size_t> gaps,
                                  const CleaningOptions& options);

}  // namespace attitude::detail
