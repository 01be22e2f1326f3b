#pragma once

#include <memory>
#include <optional>
#include <span>

#include "attitude/series/track.hpp"
#include "series/kernels.hpp"

namespace attitude::detail {

/// What turns a Track's attitudes into angles. Tracks that differ only in this share their samples.
struct View {
  TrackOptions options;
  std::shared_ptr<const AnnualAberration> aberration;
  std::optional<AngleRecipe> recipe;  ///< Present if the Track has pointings.
  Quaternion coordinates_from_icrs;

  View(const TrackOptions& track_options, bool on_sky,
       std::shared_ptr<const AnnualAberration> earth);

  const Rotation& body_from_instrument(double time) const;

  /// For one block. `quaternions` and the results have room for `padded` rows.
  void angles(const Kernels& kernels, std::span<const double> times, const double* quaternions,
              std::size_t padded, double* ra, double* dec, double* roll) const;
};

}  // namespace attitude::detail
