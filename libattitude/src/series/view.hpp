#pragma once

#include <memory>
#include <optional>
#include <span>

#include "attitude/series/track.hpp"
#include "series/kernels.hpp"

namespace attitude::detail {

/// Where the frame's +Z axis points.
inline Eigen::Vector3d boresight_of(const Quaternion& frame) {
  const auto [x, y, z, w] = frame.as_xyzw();
  return {2.0 * (x * z + w * y), 2.0 * (y * z - w * x), (w * w + z * z) - (x * x + y * y)};
}

/// ICRS from instrument, turned so that its boresight is the catalogue direction of what is seen.
Quaternion instrument_frame(const Quaternion& sky_from_body, const Rotation& body_from_instrument,
                            const AnnualAberration* aberration, double time);

/// What turns a Track's attitudes into angles. Tracks that differ only in this share their samples.
struct View {
  TrackOptions options;
  std::shared_ptr<const AnnualAberration> aberration;
  std::optional<AngleRecipe> recipe;  ///< Present if the Track has pointings.
  Quaternion coordinates_from_icrs;

  View(const TrackOptions& track_options, bool on_sky,
       std::shared_ptr<const AnnualAberration> earth);

  const Rotation& body_from_instrument(double time) const;

  void flag_missing_orbit(std::span<const double> times, std::span<Flags> flags) const;
  /// For one block. `quaternions` and the results have room for `padded` rows.
  void angles(const Kernels& kernels, std::span<const double> times, const double* quaternions,
              std::size_t padded, double* ra, double* dec, double* roll) const;
};

}  // namespace attitude::detail
