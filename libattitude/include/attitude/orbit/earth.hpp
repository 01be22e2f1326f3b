// The Earth's figure and its orientation in space. Lengths are in km.
#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "attitude/core/rotation.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude {

/// WGS84's equatorial radius. The Earth's limb and shadow are those of a sphere of this radius.
inline constexpr double earth_radius_km = 6378.137;

/// A place on or above the WGS84 ellipsoid.
struct Geodetic {
  Angle latitude;
  Angle longitude;  ///< East, in [0, 360) degrees.
  double altitude_km = 0.0;

  /// From a position in the Earth-fixed frame, to 0.1 mm at any height above the ground. NaN gives
  /// NaN.
  static Geodetic from_itrf(const Eigen::Vector3d& position);
};

/// Where a ray from outside first meets the WGS84 ellipsoid, all in the Earth-fixed frame. NaN if
/// it does not.
Eigen::Vector3d ground_point(const Eigen::Vector3d& position, const Eigen::Vector3d& direction);

/// UT1 and the motion of the pole, as the IERS publishes them. It is immutable and cheap to copy.
/// Where it has no values, UT1 is taken to be UTC and the pole to be at rest.
class EarthOrientation {
 public:
  struct Day {
    double mjd = 0.0;            ///< On UTC.
    double ut1_minus_utc = 0.0;  ///< In seconds.
    double x_arcsec = 0.0;
    double y_arcsec = 0.0;
    bool is_predicted = false;
  };
  /// The most by which the Earth-fixed frame is off without values: UT1 is kept within 0.9 s of
  /// UTC, and the pole has stayed within 0.7 arcsec of its mean place.
  static constexpr double worst_arcsec_without = 14.0;

  /// Has no values.
  EarthOrientation() = default;
  /// Throws UsageError unless the days are finite and in order.
  explicit EarthOrientation(std::vector<Day> days);

  std::span<const Day> days() const;
  /// Whether it has values for this time. They are interpolated across at most 10 days.
  bool covers(const Clock& clock, double time) const;
  /// The values at a time, interpolated linearly with allowance for a leap second.
  Day at(const Clock& clock, double time) const;
  /// By IAU 2006 precession and 2000A nutation, without the IERS's corrections to those, which are
  /// below 0.001 arcsec. Throws UsageError unless the clock has a UTC for the time.
  Rotation itrf_from_icrs(const Clock& clock, double time) const;

 private:
  std::shared_ptr<const std::vector<Day>> days_;
};

/// A part of the ground, such as the South Atlantic Anomaly: the inside of a polygon whose edges
/// are straight in longitude and latitude, as missions define theirs.
class GroundRegion {
 public:
  struct Corner {
    double longitude = 0.0;  ///< Degrees east.
    double latitude = 0.0;   ///< Degrees, geodetic.
  };

  /// Each edge goes the shorter way in longitude, unless it is exactly 360 degrees long. A polygon
  /// that goes round the Earth encloses the nearer pole. Throws UsageError for fewer than three
  /// corners, or one that is no place.
  GroundRegion(std::string name, std::vector<Corner> corners);

  const std::string& name() const { return name_; }
  /// With the longitudes made continuous.
  std::span<const Corner> corners() const { return corners_; }
  /// False for NaN.
  bool contains(Angle longitude, Angle latitude) const;
  /// Whether "SAA" is a word of its name, or it holds the centre of the South Atlantic Anomaly and
  /// spans less than half of all longitudes.
  bool is_saa() const;

 private:
  std::string name_;
  std::vector<Corner> corners_;
  double west_ = 0.0;
  double east_ = 0.0;
};

}  // namespace attitude
