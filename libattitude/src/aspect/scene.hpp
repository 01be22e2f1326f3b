// What the quantities are computed from, a block of times at a time.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <span>
#include <vector>

#include "attitude/aspect/quantities.hpp"
#include "core/parallel.hpp"

namespace attitude::detail {

using Vectors = std::vector<Eigen::Vector3d>;

/// Each function gives a vector on the axes of ICRS for each time, or NaN.
struct Scene {
  const Track& track;
  const QuantityInputs& inputs;
  std::span<const double> times;
  std::size_t first = 0;  ///< The number of the first time among all.

  /// ICRS from instrument, with any realignment. Aberration is left to the directions.
  std::vector<Quaternion> instrument_frames() const;
  Vectors boresights() const;
  Vectors targets() const;
  Vectors positions() const;
  Vectors velocities() const;
};

/// A function of a scene gives `width` values for each of its times.
using SceneFunction = std::vector<double> (*)(const Scene&);

/// Gives such a function the form of a Quantity's formula, and runs it on the track's threads.
template <SceneFunction function, std::size_t width = 1>
std::vector<double> in_blocks(const Track& track, std::span<const double> times,
                              const QuantityInputs& inputs) {
  constexpr std::size_t block = 16384;
  if (times.size() <= block) return function({track, inputs, times});
  std::vector<double> values(width * times.size());
  for_each_chunk(times.size(), block, track.options().threads, [&](const Chunk& chunk) {
    std::ranges::copy(
        function({track, inputs, times.subspan(chunk.begin, chunk.size()), chunk.begin}),
        values.data() + width * chunk.begin);
  });
  return values;
}

/// The value of a function of two vectors, for each pair.
template <class Function>
std::vector<double> of_pairs(const Vectors& a, const Vectors& b, Function function) {
  std::vector<double> values(a.size());
  std::ranges::transform(a, b, values.begin(), function);
  return values;
}

}  // namespace attitude::detail
