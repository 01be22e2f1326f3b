#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

struct DwellOptions {
  std::optional<Direction> centre = {};  ///< In ICRS. Unset, the mean pointing.
  /// Unset, 1, 2 or 5 times a power of ten in arcsec, for a map of at most about 500 pixels across.
  std::optional<Angle> pixel = {};
};

/// The seconds that the boresight spent in each pixel. The map is as large as it must be to hold
/// them all. Its projection is FITS's ARC, in which distances from the centre are true.
struct DwellMap {
  static constexpr std::size_t most_pixels_across = 4097;

  Direction centre;  ///< Of the middle pixel.
  Angle pixel;
  std::size_t size = 0;  ///< Pixels along each side; it is odd.
  /// Row by row from south to north, and in each from east to west.
  std::vector<double> seconds;
  double exposure = 0.0;  ///< Their sum.
};

/// Over the parts of `spans` that have an answer. Throws UsageError if there are none, or if the
/// map would be too large, and ConventionError unless the Track has pointings.
DwellMap dwell_map(const Track& track, std::span<const TimeSpan> spans,
                   const DwellOptions& options = {});

}  // namespace attitude
