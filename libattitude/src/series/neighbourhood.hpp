// What the samples around a step say about the motion inside it. Nothing here looks further than
// two steps to either side, or across a gap, so late data change only nearby answers.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cstddef>

#include "series/track_data.hpp"

namespace attitude::detail {

/// How many steps on each side of its own an answer and its error estimate use.
inline constexpr std::size_t neighbour_steps = 2;

/// The mean angular velocity over step `i`, in the body frame, in rad/s.
Eigen::Vector3d mean_rate(const TrackData& track, std::size_t i);

/// Whether step `i` exists and its mean rate can be believed.
bool is_smooth(const TrackData& track, std::size_t i);

/// Whether Method::hermite has the source's own rates for step `i`.
bool uses_given_rates(const TrackData& track, std::size_t i);

/// The spin that a wound step has besides its arc; zero for any other step.
Eigen::Vector3d spin_of(const TrackData& track, std::size_t i);

/// The Track's method on step `i`, less any spin: arc(u) = u (c[0] + u (c[1] + u c[2])) for u from
/// 0 to 1.
std::array<Eigen::Vector3d, 3> curve_of(const TrackData& track, std::size_t i);

/// The angular velocity in rad/s at `u` on such a curve, for a step of `length` seconds.
Eigen::Vector3d rate_on_curve(const std::array<Eigen::Vector3d, 3>& c, double u, double length);

/// The error of slerp, or of the Track's method, on step `i` is about u (1 - u) times this, in
/// arcsec.
double slerp_error_scale(const TrackData& track, std::size_t i);
double curve_error_scale(const TrackData& track, std::size_t i);

}  // namespace attitude::detail
