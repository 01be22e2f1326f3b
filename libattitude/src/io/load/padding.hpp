// How many rows a window needs on each side to get the answers that the whole would give.
#pragma once

#include <cstddef>

#include "attitude/series/series.hpp"

namespace attitude::detail {

/// The clean samples on each side. Without `remembers_turns`, flag::ambiguous_turn may differ.
std::size_t samples_beside_window(const CleaningOptions& cleaning, bool remembers_turns);

/// The rows to try first. The extra allows for rows that cleaning drops.
inline std::size_t first_padding(std::size_t samples) { return samples + samples / 8 + 64; }
inline constexpr std::size_t padding_growth = 3;

/// Whether the series, which was cleaned for a window and lacks no row within `complete`, has all
/// the samples that its answers in the window depend on.
bool is_padded_enough(const Series& series, const TimeSpan& complete, std::size_t needed,
                      const CleaningOptions& cleaning);

}  // namespace attitude::detail
