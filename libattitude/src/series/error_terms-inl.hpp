// The terms of the error estimate. Their form is our own. tests/support/fit_error_estimate.py has
// the same form in NumPy, and fits the weights to real series; docs/validation.md gives the
// results.

// Highway's guard, which opens again for each target.
#if defined(ATTITUDE_ERROR_TERMS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ATTITUDE_ERROR_TERMS_INL
#undef ATTITUDE_ERROR_TERMS_INL
#else
#define ATTITUDE_ERROR_TERMS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstddef>

#include "series/adaptive-inl.hpp"
#include "series/stencil_terms.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// Spacecraft vibrate by about an arcsecond, about once a second. Longer steps hide most of that, so
// the noise that they do show is magnified, up to a limit.
struct JitterWeights {
  double most_arcsec;
  double half_noise_arcsec;  // The noise at which half of the limit is reached.
  double half_seconds;       // The length of step at which half of that counts.
};

// The fitted weights, in the order in which the fitting script prints them.
inline constexpr double second_difference_weight = 1.17;
inline constexpr double third_difference_weight = 1.78;
inline constexpr JitterWeights slerp_jitter = {0.953, 0.287, 0.213};
inline constexpr double spline_departure_weight = 0.371;
inline constexpr double spline_disagreement_weight = 2.79;
inline constexpr double spline_fourth_difference_weight = 3.56;
inline constexpr JitterWeights spline_jitter = {2.0, 0.821, 0.55};
inline constexpr double adaptive_disagreement_weight = 3.39;
inline constexpr JitterWeights adaptive_jitter = {1.62, 0.579, 0.372};

template <class Real>
struct Both {
  Real first;
  Real second;
};

// The noise of one sample in arcsec, from the differences of the highest order that there are, in
// which smooth motion leaves the least.
template <class Real>
Real sample_noise(const Differences<Real>& differences) {
  constexpr std::size_t noise_order = 6;  // A full stencil has four differences of this order.
  // m! / sqrt((2m choose m)), which turns a divided difference of order m of evenly spaced white
  // noise into its standard deviation. Orders below 3 cannot tell noise from acceleration.
  constexpr std::array<double, noise_order + 1> to_deviation = {
      0.0, 0.0, 0.0, 1.3416407864998738, 2.8685486624025445, 7.559289460184544, 23.686261018551683};
  const std::size_t order = std::min(noise_order, differences.last() - differences.first());
  Real sum{};
  double count = 0.0;
  for (std::size_t k = differences.first(); differences.has(order, k); ++k) {
    const Real spacing =
        (differences.time(k + order) - differences.time(k)) / static_cast<double>(order);
    Real scale = all<Real>(1.0);
    for (std::size_t power = 0; power < order; ++power) scale *= spacing;
    sum += scale * scale * differences.at(order, k).squared_norm();
    count += 1.0;
  }
  return to_deviation[order] * root(sum / count) * arcsec_per_arc;
}

template <class Real>
Real hidden_jitter(const Differences<Real>& differences, Real seconds,
                   const JitterWeights& weights) {
  const Real noise = sample_noise(differences);
  const Real midway = weights.most_arcsec * noise / (noise + weights.half_noise_arcsec) * seconds *
                      seconds / (seconds * seconds + weights.half_seconds * weights.half_seconds);
  return 2.0 * midway;  // StepError::at halves it there.
}

// The smaller and the larger size of the two differences of an even order that are centred on the
// ends of the step. Both are 0 if there is neither.
template <class Real>
HWY_INLINE Both<Real> sizes_at_ends(const Differences<Real>& differences, std::size_t order) {
  const std::size_t early = own_start - order / 2;
  const bool has_early = differences.has(order, early);
  const bool has_late = differences.has(order, early + 1);
  if (!has_early && !has_late) return {Real{}, Real{}};
  const Real one = differences.at(order, has_early ? early : early + 1).norm();
  const Real other = differences.at(order, has_late ? early + 1 : early).norm();
  return {smaller(one, other), larger(one, other)};
}

// How far the samples before and after the step are from its middle, where even spacing gives 1.
// It turns a divided difference into a term of Newton's series.
template <class Real>
HWY_INLINE Both<Real> neighbour_distances(const Differences<Real>& differences) {
  constexpr double if_even = 1.5;
  return {(0.5 - differences.time(own_start - 1)) / if_even,
          (differences.time(own_start + 2) - 0.5) / if_even};
}

// The error of the chord: the curvature, and how that changes from one end to the other.
template <class Real>
Real straight_motion(const Differences<Real>& differences) {
  const Real second = sizes_at_ends(differences, 2).second;
  Real third = second / 2.0;  // At the end of a span, allow for a curvature that is not steady.
  if (differences.has(3, own_start - 1)) {
    const auto [before, after] = neighbour_distances(differences);
    third = differences.at(3, own_start - 1).norm() * (before + after) / 2.0;
  }
  return second_difference_weight * second + third_difference_weight * third;
}

// The spline is judged by how far it is from the adaptive curve, and how uncertain that is.
template <class Real>
Real spline_motion(const Differences<Real>& differences) {
  const Blend<Real> blend(differences);
  const Triple<Real>& start = differences.at(2, own_start - 1);
  const Triple<Real>& end = differences.at(2, own_start);
  // The two curves also differ by twice the coning term. A difference of slope shows most about a
  // quarter of the step from its middle.
  const Triple<Real> coning = differences.at(1, own_start).cross(blend.middle()) * (1.0 / 3.0);
  const Real departure = root(((start + end) * 0.5 - blend.middle()).squared_norm() +
                              ((end - start - blend.slope() + coning * 2.0) * 0.25).squared_norm());
  const auto [before, after] = neighbour_distances(differences);
  // Its own next term counts only as far as both ends of the step are curved. Beyond that it comes
  // from a change of motion outside the step, which the first term has measured.
  // Four samples have no fourth difference. For noise it is about half the third.
  const Real next = differences.last() - differences.first() >= 4
                        ? sizes_at_ends(differences, 4).second * before * after
                        : differences.at(3, own_start - 1).norm() / 2.0;
  const Real fourth = smaller(next, sizes_at_ends(differences, 2).first);
  const Real fitted = spline_departure_weight * departure +
                      spline_disagreement_weight * blend.disagreement() +
                      spline_fourth_difference_weight * fourth;
  // On smooth samples without noise the adaptive curve is as good as the truth.
  return larger(fitted, departure);
}

template <class Real>
Real adaptive_motion(const Differences<Real>& differences) {
  // Where the polynomials agree, the error that is left is the quartic term, which a cubic cannot
  // follow. It is the fourth difference times u (1 - u) ((u - 1/2)^2 - 1/28), and this is the mean
  // size of the last factor over the step.
  constexpr double quartic_share = 0.06;
  // Likewise the coning term is followed only to the first order in the turn. This share of the
  // next order was measured on a simulated cone, turning by 16 degrees a step.
  constexpr double coning_share = 0.05;
  const Blend<Real> blend(differences);
  const Triple<Real>& arc = differences.at(1, own_start);
  return adaptive_disagreement_weight * blend.disagreement() +
         quartic_share * sizes_at_ends(differences, 4).first +
         coning_share * arc.cross(blend.middle()).norm() * arc.norm();
}

/// The motion and the jitter of a StepError.
template <class Real>
Both<Real> error_terms(const Legs<Real>& legs, Estimate estimate) {
  const Differences<Real> differences(legs);
  Real motion{};
  const JitterWeights* weights = &spline_jitter;
  if (estimate == Estimate::straight) {
    motion = straight_motion(differences);
    weights = &slerp_jitter;
  } else if (estimate == Estimate::adaptive) {
    motion = adaptive_motion(differences);
    weights = &adaptive_jitter;
  } else if (estimate == Estimate::spline) {
    motion = spline_motion(differences);
  }
  return {motion * arcsec_per_arc, hidden_jitter(differences, legs.seconds[own_start], *weights)};
}

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
