#include "series/curves.hpp"

#include <Eigen/Geometry>
#include <cmath>

#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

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
Cubic cubic(const Vector3d& arc, const Vector3d& start, const Vector3d& end) {
  return {arc + start, -2.0 * start - end, start + end};
}

Cubic chord(const Vector3d& arc) { return cubic(arc, Vector3d::Zero(), Vector3d::Zero()); }

// The angular acceleration at the sample between legs k - 1 and k.
Vector3d acceleration(const Stencil& stencil, std::size_t k) {
  const auto rate = [&](std::size_t leg) -> Vector3d {
    return stencil.arcs[leg] * (2.0 / stencil.seconds[leg]);
  };
  return (rate(k) - rate(k - 1)) * (2.0 / (stencil.seconds[k - 1] + stencil.seconds[k]));
}

// The rate at each sample is that of the parabola through it and its two neighbours, so the steps
// on both sides of a sample agree on it. An end without a neighbour borrows the other's parabola.
Cubic spline_curve(const Stencil& stencil) {
  constexpr std::size_t own = Stencil::own;
  const Vector3d& arc = stencil.arcs[own];
  if (stencil.first == stencil.last) return chord(arc);
  const Vector3d start = acceleration(stencil, stencil.first < own ? own : own + 1);
  const Vector3d end = acceleration(stencil, stencil.last > own ? own + 1 : own);
  const double to_arc = stencil.seconds[own] * stencil.seconds[own] / 4.0;
  return cubic(arc, -to_arc * start, rotation_vector_rate(2.0 * arc, to_arc * end));
}

Cubic adaptive_curve(const Stencil& stencil) {
  // Three samples leave nothing to judge their parabola by.
  if (stencil.last - stencil.first < 2) return spline_curve(stencil);
  return bent_curve(stencil.arcs[Stencil::own], adaptive_bend(stencil));
}

}  // namespace

Cubic bent_curve(const Vector3d& arc, const Bend& bend) {
  // The bend is that of the integral of the rate. The step's own coning term is put back, and grows
  // as u^3.
  const Vector3d coning = arc.cross(bend.middle) / 3.0;
  return cubic(arc, bend.slope / 2.0 - bend.middle - coning,
               bend.slope / 2.0 + bend.middle + 2.0 * coning);
}

bool uses_given_rates(const TrackData& track, std::size_t i) {
  return track.method == Method::hermite &&
         (track.steps[i].flags & (flag::bridged | flag::ambiguous_turn)) == 0 &&
         arc_from_rates(track.series, i);
}

// On a wound step this is the curve of what the spin leaves over.
Cubic hermite_curve(const TrackData& track, std::size_t i) {
  const Vector3d& arc = track.steps[i].arc;
  const Vector3d spin = spin_of(track, i);
  const double to_arc = step_length(track, i) / 2.0;
  const Vector3d end = turned(spin, to_arc * track.series.rates()[i + 1] - spin);
  return cubic(arc, to_arc * track.series.rates()[i] - spin - arc,
               rotation_vector_rate(2.0 * arc, end) - arc);
}

Cubic curve_of(const TrackData& track, Site site) {
  if (uses_given_rates(track, site.step)) return hermite_curve(track, site.step);
  if (!is_curved(track.method) || !is_smooth(track, site.step))
    return chord(track.steps[site.step].arc);
  if (track.method == Method::adaptive) return adaptive_curve(stencil_of(track, site));
  return spline_curve(stencil_of(track, site, 1));
}

Vector3d rate_on_curve(const TrackData& track, std::size_t i, const Cubic& curve, double u) {
  const double to_rate = 2.0 / step_length(track, i);
  Vector3d rate = body_rate(2.0 * u * (curve[0] + u * (curve[1] + u * curve[2])),
                            to_rate * (curve[0] + u * (2.0 * curve[1] + 3.0 * u * curve[2])));
  if (!track.steps[i].wound) return rate;
  const Vector3d spin = spin_of(track, i);
  return turned(-u * spin, rate) + spin * to_rate;
}

}  // namespace attitude::detail
