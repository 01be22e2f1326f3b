// The form of the estimate is our own. tests/support/fit_error_estimate.py has the same form in
// NumPy, and fits the weights to real series; docs/validation.md gives the results.
#include "series/error_estimate.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <array>

#include "series/adaptive.hpp"
#include "series/curves.hpp"
#include "series/differences.hpp"

namespace attitude::detail {
namespace {

constexpr double arcsec_per_arc = 2.0 * arcsec_per_radian;  // An arc is half a rotation vector.

// Spacecraft vibrate by about an arcsecond, about once a second. Longer steps hide most of that, so
// the noise that they do show is magnified, up to a limit.
struct JitterWeights {
  double most_arcsec;
  double half_noise_arcsec;  // The noise at which half of the limit is reached.
  double half_seconds;       // The length of step at which half of that counts.
};

// The fitted weights, in the order in which the fitting script prints them.
constexpr double second_difference_weight = 1.17;
constexpr double third_difference_weight = 1.78;
constexpr JitterWeights slerp_jitter = {0.953, 0.287, 0.213};
constexpr double spline_departure_weight = 0.371;
constexpr double spline_disagreement_weight = 2.79;
constexpr double spline_fourth_difference_weight = 3.56;
constexpr JitterWeights spline_jitter = {2.0, 0.821, 0.55};
constexpr double adaptive_disagreement_weight = 3.39;
constexpr JitterWeights adaptive_jitter = {1.62, 0.579, 0.372};

constexpr std::size_t own_start = Differences::start;

// The noise of one sample in arcsec, from the differences of the highest order that there are, in
// which smooth motion leaves the least.
double sample_noise(const Differences& differences) {
  constexpr std::size_t highest_order = 6;  // A full stencil has four differences of this order.
  // m! / sqrt((2m choose m)), which turns a divided difference of order m of evenly spaced white
  // noise into its standard deviation. Orders below 3 cannot tell noise from acceleration.
  constexpr std::array<double, highest_order + 1> to_deviation = {
      0.0, 0.0, 0.0, 1.3416407864998738, 2.8685486624025445, 7.559289460184544, 23.686261018551683};
  const std::size_t order = std::min(highest_order, differences.last() - differences.first());
  double sum = 0.0;
  double count = 0.0;
  for (std::size_t k = differences.first(); differences.has(order, k); ++k) {
    const double spacing =
        (differences.time(k + order) - differences.time(k)) / static_cast<double>(order);
    double scale = 1.0;
    for (std::size_t power = 0; power < order; ++power) scale *= spacing;
    sum += scale * scale * differences.at(order, k).squaredNorm();
    count += 1.0;
  }
  return to_deviation[order] * std::sqrt(sum / count) * arcsec_per_arc;
}

double hidden_jitter(const Differences& differences, double seconds, const JitterWeights& weights) {
  const double noise = sample_noise(differences);
  const double midway = weights.most_arcsec * noise / (noise + weights.half_noise_arcsec) *
                        seconds * seconds /
                        (seconds * seconds + weights.half_seconds * weights.half_seconds);
  return 2.0 * midway;  // StepError::at halves it there.
}

// The smaller and the larger size of the two differences of an even order that are centred on the
// ends of the step. Both are 0 if there is neither.
std::pair<double, double> sizes_at_ends(const Differences& differences, std::size_t order) {
  const std::size_t early = own_start - order / 2;
  const bool has_early = differences.has(order, early);
  const bool has_late = differences.has(order, early + 1);
  if (!has_early && !has_late) return {0.0, 0.0};
  const double one = differences.at(order, has_early ? early : early + 1).norm();
  const double other = differences.at(order, has_late ? early + 1 : early).norm();
  return {std::min(one, other), std::max(one, other)};
}

// How far the samples before and after the step are from its middle, where even spacing gives 1.
// It turns a divided difference into a term of Newton's series.
std::pair<double, double> neighbour_distances(const Differences& differences) {
  constexpr double if_even = 1.5;
  return {(0.5 - differences.time(own_start - 1)) / if_even,
          (differences.time(own_start + 2) - 0.5) / if_even};
}

// The error of the chord: the curvature, and how that changes from one end to the other.
double straight_motion(const Differences& differences) {
  const double second = sizes_at_ends(differences, 2).second;
  double third = second / 2.0;  // At the end of a span, allow for a curvature that is not steady.
  if (differences.has(3, own_start - 1)) {
    const auto [before, after] = neighbour_distances(differences);
    third = differences.at(3, own_start - 1).norm() * (before + after) / 2.0;
  }
  return second_difference_weight * second + third_difference_weight * third;
}

// The spline is judged by how far it is from the adaptive curve, and how uncertain that is.
double spline_motion(const Differences& differences) {
  const Blend blend(differences);
  const Eigen::Vector3d start = differences.at(2, own_start - 1);
  const Eigen::Vector3d end = differences.at(2, own_start);
  const Bend& bend = blend.bend();
  // The two curves also differ by twice the coning term. A difference of slope shows most about a
  // quarter of the step from its middle.
  const Eigen::Vector3d coning = differences.at(1, own_start).cross(bend.middle) / 3.0;
  const double departure =
      std::sqrt(((start + end) / 2.0 - bend.middle).squaredNorm() +
                ((end - start - bend.slope + 2.0 * coning) / 4.0).squaredNorm());
  const auto [before, after] = neighbour_distances(differences);
  // Its own next term counts only as far as both ends of the step are curved. Beyond that it comes
  // from a change of motion outside the step, which the first term has measured.
  // Four samples have no fourth difference. For noise it is about half the third.
  const double next = differences.last() - differences.first() >= 4
                          ? sizes_at_ends(differences, 4).second * before * after
                          : differences.at(3, own_start - 1).norm() / 2.0;
  const double fourth = std::min(next, sizes_at_ends(differences, 2).first);
  const double fitted = spline_departure_weight * departure +
                        spline_disagreement_weight * blend.disagreement() +
                        spline_fourth_difference_weight * fourth;
  // On smooth samples without noise the adaptive curve is as good as the truth.
  return std::max(fitted, departure);
}

double adaptive_motion(const Differences& differences) {
  // Where the polynomials agree, the error that is left is the quartic term, which a cubic cannot
  // follow. It is the fourth difference times u (1 - u) ((u - 1/2)^2 - 1/28), and this is the mean
  // size of the last factor over the step.
  constexpr double quartic_share = 0.06;
  // Likewise the coning term is followed only to the first order in the turn. This share of the
  // next order was measured on a simulated cone, turning by 16 degrees a step.
  constexpr double coning_share = 0.05;
  const Blend blend(differences);
  const Eigen::Vector3d arc = differences.at(1, own_start);
  return adaptive_disagreement_weight * blend.disagreement() +
         quartic_share * sizes_at_ends(differences, 4).first +
         coning_share * arc.cross(blend.bend().middle).norm() * arc.norm();
}

}  // namespace

StepError step_error(const TrackData& track, Site site, Method method) {
  const Step& step = track.steps[site.step];
  if (step.wound) {
    const Cubic curve = hermite_curve(track, site.step);
    return {(curve[1].norm() + curve[2].norm() + step.arc.norm()) * arcsec_per_arc};
  }
  const Stencil stencil = stencil_of(track, site);
  const Differences differences(stencil);
  const auto error = [&](double motion, const JitterWeights& weights) {
    return StepError{motion * arcsec_per_arc,
                     hidden_jitter(differences, stencil.seconds[Stencil::own], weights)};
  };
  // The cubic term is what the rates and the samples do not agree on, whichever is at fault.
  if (method == Method::hermite && uses_given_rates(track, site.step))
    return error(hermite_curve(track, site.step)[2].norm(), spline_jitter);
  // With no neighbour to ask, allow for a turn that starts and ends at rest.
  if (stencil.first == stencil.last) return {step.arc.norm() * arcsec_per_arc};
  // Nothing checks a curve that has neighbours on one side only, so it claims no more than slerp.
  if (!is_curved(method) || !is_smooth(track, site.step) || !stencil.has_both_sides())
    return error(straight_motion(differences), slerp_jitter);
  if (method == Method::adaptive) return error(adaptive_motion(differences), adaptive_jitter);
  return error(spline_motion(differences), spline_jitter);
}

}  // namespace attitude::detail
