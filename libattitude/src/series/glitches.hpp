// Samples that do not fit the motion around them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// The most samples that can leave the path together and be found.
inline constexpr std::size_t longest_excursion = 16;
/// The same at the end of a span, where they are not seen to come back.
inline constexpr std::size_t longest_excursion_at_end = 10;

/// The samples beside a glitch that judge it are among this many on each side. They stop at a gap
/// within `flank_gap_reach`; one further away spoils a single measure of the noise, of which the
/// median is taken.
inline constexpr std::size_t flank_reach = 80;
inline constexpr std::size_t flank_gap_reach = 10;

struct Glitch {
  std::size_t row = 0;  ///< A sample of an excursion, or the first sample after a jump.
  Flags kind = 0;       ///< flag::spike or flag::jump.
  double arcsec = 0.0;
};

/// In order of their rows, each row once.
std::vector<Glitch> find_glitches(const Telemetry& rows, std::span<const std::size_t> gaps,
                                  const CleaningOptions& options);

}  // namespace attitude::detail
