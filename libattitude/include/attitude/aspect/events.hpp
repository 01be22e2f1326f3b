// Events between an instrument and the sky. The instrument's frame has +Z along the boresight and
// +Y along the roll axis. Any aberration that the Track corrects for is allowed for in each event's
// own direction.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <span>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// The unit vector at `theta` from the boresight, and at `phi` from +X towards +Y.
Eigen::Vector3d polar_direction(Angle theta, Angle phi);
/// Where the light that lands at (x, y) came from, for optics that turn the image over, as a mirror
/// or a pinhole does: (-x, -y, focal_length), of unit length. A negative length is for an upright
/// image.
Eigen::Vector3d focal_plane_direction(double x, double y, double focal_length);

/// In degrees, in the Track's coordinates. NaN where there is no attitude, or the direction was not
/// finite.
struct SkyPositions {
  std::vector<double> ra;
  std::vector<double> dec;
  std::vector<Flags> flags;
};

/// As polar_direction() takes them, in degrees, with `phi` in [0, 360).
struct InstrumentPositions {
  std::vector<double> theta;
  std::vector<double> phi;
  std::vector<Flags> flags;
};

/// The sky position of a direction in the instrument, for each time. Throws unless the Track has
/// pointings.
SkyPositions to_sky(const Track& track, std::span<const double> times,
                    std::span<const Eigen::Vector3d> directions);

/// Where a target, given in ICRS, lies in the instrument at each time.
InstrumentPositions to_instrument(const Track& track, std::span<const double> times,
                                  const Direction& target);
InstrumentPositions to_instrument(const Track& track, std::span<const double> times,
                                  MovingTarget target);

struct AlignmentFit {
  Instrument instrument;  ///< The Track's, with the fitted alignment.
  /// The old instrument frame from the new, as a rotation vector, and its standard error.
  Eigen::Vector3d correction_arcsec;
  Eigen::Vector3d error_arcsec;
  std::size_t events_used = 0;
  std::size_t events_rejected = 0;
  /// Between the two positions, over all events that have both and an attitude.
  double median_before_arcsec = 0.0;
  double median_after_arcsec = 0.0;
};

/// The fixed alignment that best takes directions in the instrument to their known ICRS directions.
/// Events that miss by over 3 times the median are left out, and the fit is repeated until that
/// settles. Throws InputError if the events do not determine it.
AlignmentFit fit_alignment(const Track& track, std::span<const double> times,
                           std::span<const Eigen::Vector3d> in_instrument,
                           std::span<const Eigen::Vector3d> on_sky);

}  // namespace attitude
