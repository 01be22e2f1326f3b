// Averages over time. Each takes spans in any order, which may overlap, and uses the parts of them
// that have an answer. Each throws UsageError if that leaves no time.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <span>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// Vectors are rotations about the body's X, Y and Z.
struct MeanPointing {
  double exposure = 0.0;  ///< The seconds that were averaged.
  Flags flags = 0;        ///< Every flag that is set in some of them.
  /// The boresight is the mean of its unit vector, and the roll the circular mean about it, so a
  /// spin about the boresight does not move it. If the boresight's directions cancel, as along a
  /// whole great circle, this is empty and the figures below are NaN.
  std::optional<Rotation> sky_from_body;
  /// In the Track's coordinates. Empty too if the Track has no pointings.
  std::optional<Pointing> pointing;

  Eigen::Vector3d scatter_arcsec =
      Eigen::Vector3d::Zero();  ///< The root mean square about the mean.
  Eigen::Vector3d drift_arcsec_per_s =
      Eigen::Vector3d::Zero();  ///< The slope of the straight line that fits best.
  Eigen::Vector3d jitter_arcsec =
      Eigen::Vector3d::Zero();     ///< The root mean square of the samples about that line.
  double offset_rms_arcsec = 0.0;  ///< Of the boresight from its mean.
  double offset_worst_arcsec = 0.0;
};

MeanPointing mean_pointing(const Track& track, std::span<const TimeSpan> spans);
inline MeanPointing mean_pointing(const Track& track) {
  return mean_pointing(track, track.spans());
}

struct Spin {
  /// Of the mean angular velocity, right-handed, in the Track's frame and coordinates.
  Direction axis;
  Eigen::Vector3d body_axis;  ///< Likewise in the body frame, of unit length.
  Angle rate;                 ///< The mean, in a second.
  Angle wobble;               ///< The root mean square angle of the angular velocity from `axis`.

  double period() const { return 360.0 / rate.degrees(); }
};

/// Empty unless the spacecraft turns more than a half turn in all, nine tenths of it about one
/// axis. Empty too if the axis is moved from one place to another: find_segments() then gives each
/// stretch its own spin. The steps to and from a spike are left out.
std::optional<Spin> find_spin(const Track& track, std::span<const TimeSpan> spans);
inline std::optional<Spin> find_spin(const Track& track) { return find_spin(track, track.spans()); }

}  // namespace attitude
