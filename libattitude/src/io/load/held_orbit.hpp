// The orbit of one window of a nightly run.
#pragma once

#include <optional>
#include <vector>

#include "attitude/io/load.hpp"

namespace attitude::detail {

/// What load() gives for one input, before it gets an orbit or is turned from or to a moving frame.
Dataset load_without_orbit(const Input& input, const LoadOptions& options);

struct HeldOrbit {
  enum class From { nowhere, own_inputs, files };

  From from = From::nowhere;
  std::vector<Input> files;  ///< There may be none near the window.
  Settings settings;         ///< For those files.
  std::vector<ElementSet> elements;
  EarthOrientation earth;
  std::vector<OrbitFile> origins;  ///< Of the elements and of the Earth's orientation.
};

/// Does for a dataset from load_held() what load() does last. Unlike there, having no orbit for the
/// window is only warned of, unless a frame needs it. The warnings concern `options.window` alone.
Dataset with_held_orbit(Dataset dataset, const LoadOptions& options, HeldOrbit held);

}  // namespace attitude::detail
