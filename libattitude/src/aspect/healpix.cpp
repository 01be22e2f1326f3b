#include "aspect/healpix.hpp"

#include <algorithm>
#include <cmath>

namespace attitude::detail {

HealpixRing::HealpixRing(int nside_of_map, int ring_in_map)
    : nside(nside_of_map), ring(ring_in_map) {
  const auto n = static_cast<std::size_t>(nside);
  const int from_pole = std::min(ring, 4 * nside - ring);
  count = 4 * std::min(from_pole, nside);
  double depth = 0.0;  // 1 - |z|, which keeps its digits near a pole.
  if (from_pole < nside) {
    const auto i = static_cast<std::size_t>(from_pole);
    depth = static_cast<double>(i * i) / static_cast<double>(3 * n * n);
    first = ring == from_pole ? 2 * i * (i - 1) : 12 * n * n - 2 * i * (i + 1);
  } else {
    depth = (2.0 * from_pole - nside) / (3.0 * nside);
    first = 2 * n * (n - 1) + 4 * n * static_cast<std::size_t>(ring - nside);
    if ((ring - nside) % 2 != 0) offset = 0.0;
  }
  z = ring == from_pole ? 1.0 - depth : depth - 1.0;
  radius = std::sqrt(depth * (2.0 - depth));
}

// The 12 base pixels lie in three rows of four. In each, x and y count from the southern corner
// towards the north-east and the north-west, so x + y follows from the ring and x - y from the
// longitude. The pixel belongs to the row in which both come out in range.
std::size_t HealpixRing::in_nested_order(int j) const {
  const int quarter = count / 4;
  const int half_steps = 2 * j + (offset > 0.0 ? 1 : 0);
  for (int row = 0;; ++row) {
    // The base pixels of the middle row are centred on the longitudes 0, 90, 180 and 270 degrees,
    // and the others between those.
    const int shift = row == 1 ? quarter : 0;
    const int column = (half_steps + shift) / (2 * quarter);
    const int difference = half_steps + shift - (2 * column + 1) * quarter;
    const int sum = (row + 2) * nside - ring - 1;
    const int x = (sum + difference) / 2;
    const int y = (sum - difference) / 2;
    if (row < 2 && (std::min(x, y) < 0 || std::max(x, y) >= nside)) continue;
    // The bits of x and y alternate below the number of the base pixel.
    const int base = 4 * row + column % 4;
    auto number = static_cast<std::size_t>(base);
    for (int bit = nside / 2; bit > 0; bit /= 2)
      number = 4 * number + ((y & bit) != 0 ? 2 : 0) + ((x & bit) != 0 ? 1 : 0);
    return number;
  }
}

}  // namespace attitude::detail
