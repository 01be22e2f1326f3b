// The body's and the instrument's frame at many times.
#pragma once

#include <Eigen/Geometry>
#include <cmath>
#include <span>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"
#include "series/view.hpp"

namespace attitude::detail {

/// Between two unit vectors. NaN stays NaN.
inline double radians_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  return 2.0 * std::atan2((a - b).norm(), (a + b).norm());
}

inline double degrees_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  return radians_between(a, b) * degrees_per_radian;
}

/// In [0, 360) degrees.
inline double longitude_of(const Eigen::Vector3d& v) {
  return Angle::from_radians(std::atan2(v.y(), v.x())).wrapped().degrees();
}

inline Eigen::Matrix3d matrix_of(const Quaternion& q) {
  return Eigen::Quaterniond(q.w(), q.x(), q.y(), q.z()).toRotationMatrix();
}

/// Sky from body at each time, and whatever else `more` asks for, on the calling thread alone.
std::vector<Quaternion> attitudes_at(const Track& track, std::span<const double> times,
                                     TrackOutput more = {});

/// Whether the instrument's frame is the body's times one rotation, at all times.
inline bool has_fixed_alignment(const Track& track) {
  return !track.has_pointings() ||
         (track.options().realignments.empty() && track.aberration() == nullptr);
}

/// Throws UsageError unless it is a place on the sky.
Eigen::Vector3d vector_of_target(const Direction& target);

/// Where a catalogue direction for each time is seen, with any aberration that the track has.
std::vector<Eigen::Vector3d> as_seen(const Track& track, std::span<const double> times,
                                     std::vector<Eigen::Vector3d> directions);

/// Throws UsageError if the track has none.
const Clock& clock_for_bodies(const Track& track);

/// From sky_from_body at each time, ICRS from instrument as the Track's angles have it: with any
/// realignment and aberration. Without pointings, the instrument is the body.
std::vector<Quaternion> instrument_frames(const Track& track, std::span<const double> times,
                                          std::vector<Quaternion> attitudes);

}  // namespace attitude::detail
