// The centres and the numbers of HEALPix's pixels (Gorski et al. 2005, ApJ 622, 759, section 4;
// from memory, and tested against astropy-healpix).
#pragma once

#include <cstddef>

namespace attitude::detail {

/// The pixels whose centres have one latitude. Pixel j has the longitude 2 pi (j + offset) / count.
struct HealpixRing {
  /// `ring` counts from 1 in the north to 4 nside - 1 in the south.
  HealpixRing(int nside, int ring);

  /// The number of pixel j in each of the two orders.
  std::size_t in_ring_order(int j) const { return first + static_cast<std::size_t>(j); }
  std::size_t in_nested_order(int j) const;

  int nside;
  int ring;
  int count = 0;
  std::size_t first = 0;  ///< How many pixels lie further north.
  double offset = 0.5;    ///< 0 or 1/2.
  double z = 0.0;         ///< The sine of the latitude.
  double radius = 0.0;    ///< Its cosine.
};

}  // namespace attitude::detail
