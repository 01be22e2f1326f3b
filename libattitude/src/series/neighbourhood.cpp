#include "series/neighbourhood.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

double step_length(const TrackData& track, std::size_t i) {
  const auto times = track.series.times();
  return times[i + 1] - times[i];
}

// The angular acceleration at the sample between steps i - 1 and i. A step's axis has the same
// components in the body frames at both its ends, so the two rates can be subtracted.
Vector3d acceleration(const TrackData& track, std::size_t i) {
  return (mean_rate(track, i) - mean_rate(track, i - 1)) *
         (2.0 / (step_length(track, i - 1) + step_length(track, i)));
}

// The accelerations at the two ends of step i. An end without a neighbour borrows the other's.
// Unsigned indices wrap below 0, where is_smooth is false.
std::optional<std::pair<Vector3d, Vector3d>> end_accelerations(const TrackData& track,
                                                               std::size_t i) {
  const bool before = is_smooth(track, i - 1);
  const bool after = is_smooth(track, i + 1);
  if (!before && !after) return std::nullopt;
  return std::pair(acceleration(track, before ? i : i + 1), acceleration(track, after ? i + 1 : i));
}

// Curvature alone misses jitter, which shows as a difference between the two ends.
double slerp_roughness(const Vector3d& start, const Vector3d& end) {
  return std::sqrt(std::max(start.squaredNorm(), end.squaredNorm())) + 1.5 * (start - end).norm();
}

double error_scale(double roughness, double length) {
  return roughness * length * length * (arcsec_per_radian / 2.0);
}

// The rate of change of the rotation vector `phi` that gives the body rate `omega`: the inverse of
// the right Jacobian of the exponential map.
Vector3d rotation_vector_rate(const Vector3d& phi, const Vector3d& omega) {
  const double s = phi.squaredNorm();
  double factor = 1.0 / 12 + s * (1.0 / 720 + s * (1.0 / 30240 + s * (1.0 / 1209600)));
  if (s > 1e-2) {
    const double half = std::sqrt(s) / 2.0;
    factor = (1.0 - half / std::tan(half)) / s;
  }
  const Vector3d across = phi.cross(omega);
  return omega + 0.5 * across + factor * phi.cross(across);
}

// The reverse: the right Jacobian itself.
Vector3d body_rate(const Vector3d& phi, const Vector3d& phi_rate) {
  const double s = phi.squaredNorm();
  double first = 0.5 - s * (1.0 / 24 - s * (1.0 / 720 - s * (1.0 / 40320)));
  double second = 1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * (1.0 / 362880)));
  if (s > 1e-2) {
    const double angle = std::sqrt(s);
    first = (1.0 - std::cos(angle)) / s;
    second = (angle - std::sin(angle)) / (s * angle);
  }
  const Vector3d across = phi.cross(phi_rate);
  return phi_rate - first * across + second * phi.cross(across);
}

Vector3d turned(const Vector3d& arc, const Vector3d& vector) {
  return Rotation::from_quaternion(turn_of(arc)).apply(vector);
}

// A cubic Hermite curve. `start` and `end` are how far its tangents differ from the chord.
std::array<Vector3d, 3> cubic(const Vector3d& arc, const Vector3d& start, const Vector3d& end) {
  return {arc + start, -2.0 * start - end, start + end};
}

// The rate at each sample is that of the parabola through it and its two neighbours, so the steps
// on both sides of a sample agree on it.
std::array<Vector3d, 3> spline_curve(const TrackData& track, std::size_t i) {
  const Vector3d& arc = track.steps[i].arc;
  const auto ends = is_smooth(track, i) ? end_accelerations(track, i) : std::nullopt;
  if (!ends) return cubic(arc, Vector3d::Zero(), Vector3d::Zero());
  const double to_arc = step_length(track, i) * step_length(track, i) / 4.0;
  return cubic(arc, -to_arc * ends->first, rotation_vector_rate(2.0 * arc, to_arc * ends->second));
}

// On a wound step this is the curve of what the spin leaves over.
std::array<Vector3d, 3> hermite_curve(const TrackData& track, std::size_t i) {
  const Vector3d& arc = track.steps[i].arc;
  const Vector3d spin = spin_of(track, i);
  const double to_arc = step_length(track, i) / 2.0;
  const Vector3d end = turned(spin, to_arc * track.series.rates()[i + 1] - spin);
  return cubic(arc, to_arc * track.series.rates()[i] - spin - arc,
               rotation_vector_rate(2.0 * arc, end) - arc);
}

// The spline follows a steady acceleration, so its error shows in the higher differences of the
// accelerations. The weights were fitted on thinned Swift and Fermi data.
double spline_error_scale(const TrackData& track, std::size_t i) {
  for (std::size_t k = 0; k <= 2 * neighbour_steps; ++k) {
    if (!is_smooth(track, i + k - neighbour_steps)) return slerp_error_scale(track, i);
  }
  const Vector3d start = acceleration(track, i);
  const Vector3d end = acceleration(track, i + 1);
  const Vector3d change = end - start;
  const Vector3d bend_before = change - (start - acceleration(track, i - 1));
  const Vector3d bend_after = (acceleration(track, i + 2) - end) - change;
  const double overall = slerp_roughness(start, end);
  if (overall == 0.0) return 0.0;
  const double bend = std::sqrt(std::min(bend_before.squaredNorm(), bend_after.squaredNorm()));
  // As large as the accelerations themselves, this is jitter, and weighs more.
  const double kink = (bend_after - bend_before).norm();
  const double roughness =
      0.05 * change.norm() + 0.4 * bend + kink * (0.25 + 0.5 * std::min(kink / overall, 1.0));
  return error_scale(std::min(roughness, 1.5 * overall), step_length(track, i));
}

}  // namespace

Vector3d spin_of(const TrackData& track, std::size_t i) {
  return track.steps[i].wound ? arc_from_rates(track.series, i).value() : Vector3d::Zero();
}

Vector3d mean_rate(const TrackData& track, std::size_t i) {
  const Step& step = track.steps[i];
  return (step.wound ? step.arc + spin_of(track, i) : step.arc) * (2.0 / step_length(track, i));
}

bool is_smooth(const TrackData& track, std::size_t i) {
  constexpr Flags rough = flag::no_answer | flag::bridged | flag::ambiguous_turn;
  return i < track.steps.size() && (track.steps[i].flags & rough) == 0 && !track.steps[i].wound;
}

bool uses_given_rates(const TrackData& track, std::size_t i) {
  return track.method == Method::hermite &&
         (track.steps[i].flags & (flag::bridged | flag::ambiguous_turn)) == 0 &&
         arc_from_rates(track.series, i);
}

std::array<Vector3d, 3> curve_of(const TrackData& track, std::size_t i) {
  if (uses_given_rates(track, i)) return hermite_curve(track, i);
  if (track.method == Method::spline || track.method == Method::hermite)
    return spline_curve(track, i);
  return cubic(track.steps[i].arc, Vector3d::Zero(), Vector3d::Zero());
}

Vector3d rate_on_curve(const std::array<Vector3d, 3>& c, double u, double length) {
  return body_rate(2.0 * u * (c[0] + u * (c[1] + u * c[2])),
                   (2.0 / length) * (c[0] + u * (2.0 * c[1] + 3.0 * u * c[2])));
}

double slerp_error_scale(const TrackData& track, std::size_t i) {
  if (track.steps[i].wound) {
    const auto curve = hermite_curve(track, i);
    return 2.0 * (curve[1].norm() + curve[2].norm() + track.steps[i].arc.norm()) *
           arcsec_per_radian;
  }
  const auto ends = end_accelerations(track, i);
  // With no neighbour to ask, allow for a turn that starts and ends at rest.
  if (!ends) return 2.0 * track.steps[i].arc.norm() * arcsec_per_radian;
  return error_scale(slerp_roughness(ends->first, ends->second), step_length(track, i));
}

double curve_error_scale(const TrackData& track, std::size_t i) {
  if (track.steps[i].wound) return slerp_error_scale(track, i);
  // The cubic term is what the rates and the samples do not agree on, whichever of them is at
  // fault.
  if (uses_given_rates(track, i))
    return 2.0 * hermite_curve(track, i)[2].norm() * arcsec_per_radian;
  const bool is_cubic = track.method == Method::spline || track.method == Method::hermite;
  return is_cubic ? spline_error_scale(track, i) : slerp_error_scale(track, i);
}

}  // namespace attitude::detail
