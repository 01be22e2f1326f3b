// Method::adaptive: a weighted mean of the polynomials through 2 to 6 samples around a step.
//
// A polynomial is weighted by the inverse square of its own likely error, which is the next term of
// Newton's series. One that reaches across the start of a slew therefore counts for almost nothing.
// The idea is that of weighted essentially non-oscillatory (WENO) interpolation: Liu, Osher and
// Chan, J. Comput. Phys. 115, 200 (1994), cited from memory. The weights are our own, and mix
// polynomials of different degrees.

// Highway's guard, which opens again for each target.
#if defined(ATTITUDE_ADAPTIVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ATTITUDE_ADAPTIVE_INL
#undef ATTITUDE_ADAPTIVE_INL
#else
#define ATTITUDE_ADAPTIVE_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "series/differences-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// How many samples a polynomial takes besides the two of the step: on one side, and in all. Further
// samples judge its error.
inline constexpr std::size_t most_on_one_side = Stencil::most_legs - 1;
inline constexpr std::size_t most_in_all = highest_order - 3;

// The weight falls ninefold for each sample by which a polynomial is off centre, so it must seem
// three times as accurate to count the same. Otherwise one would often win by chance on noise.
inline constexpr std::array<double, most_on_one_side + 1> off_centre_weights = {
    1.0, 1.0 / 9, 1.0 / 81, 1.0 / 729};
// The highest degree follows a vibration best, but overshoots most where that is aliased. This
// value balances the two on Sentinel-2's attitude.
inline constexpr double highest_degree_weight = 0.5;

// A difference that is centred on the start of a slew vanishes by symmetry. The one after it does
// not, and this share of that exposes the polynomial, yet seldom counts on smooth motion.
inline constexpr double later_share = 0.5;

// Keeps the weight of an exact polynomial finite. It is the square of an angle far below rounding.
inline constexpr double least_squared_error = 1e-60;

// The cubic that agrees with a quintic this far on both sides of the middle of the step is the
// nearest to it in least squares. These are the Gauss points of the weight u^2 (1 - u)^2.
inline constexpr double gauss_offset = 0.1889822365046136;  // 1 / (2 sqrt(7))

// The square of each divided difference, by its order and its first sample. It is infinite where a
// sample is missing, also in the column before the first.
template <class Real>
class Squares {
 public:
  HWY_INLINE explicit Squares(const Differences<Real>& differences) {
#pragma GCC unroll 8
    for (std::size_t order = 2; order <= highest_order; ++order) {
#pragma GCC unroll 8
      for (std::size_t column = 0; column < own_start + 2; ++column) {
        rows_[order - 2][column] = differences.has(order, column - 1)
                                       ? differences.at(order, column - 1).squared_norm()
                                       : all<Real>(HUGE_VAL);
      }
    }
  }

  // The squared coefficient of the term that a polynomial leaves out. The further samples may be
  // taken on either side. The least counts, because the others may lie beyond a change in the
  // motion that the polynomial itself does not reach.
  HWY_INLINE Real left_out(std::size_t degree, std::size_t first) const {
    const auto& next = rows_[degree - 1];
    const auto& later = rows_[degree];
    const Real least_later = smaller(later[first - 1], smaller(later[first], later[first + 1]));
    return larger(smaller(next[first], next[first + 1]),
                  least_later == HUGE_VAL ? Real{} : later_share * later_share * least_later);
  }

 private:
  std::array<std::array<Real, own_start + 2>, highest_order - 1> rows_;
};

// A polynomial through the samples of the step and some more. It is the chord plus u (u - 1) g(u).
template <class Real>
struct NewtonPolynomial {
  Triple<Real> early;  // g at the two Gauss points.
  Triple<Real> late;
  // The product of (u - time) over the further samples: at the Gauss points, and in the middle.
  Real early_product;
  Real late_product;
  Real middle_product;

  HWY_INLINE void add_sample(Real time, const Triple<Real>& difference) {
    early = early + difference * early_product;
    late = late + difference * late_product;
    early_product *= 0.5 - gauss_offset - time;
    late_product *= 0.5 + gauss_offset - time;
    middle_product *= 0.5 - time;
  }
};

template <class Real>
class Blend {
 public:
  // The loops are unrolled, so that every index is a constant.
  explicit Blend(const Differences<Real>& differences) {
    const Squares<Real> squares(differences);
    Triple<Real> early{};
    Triple<Real> late{};
    Real total{};
    std::size_t count = 0;
    const Real one = all<Real>(1.0);
    NewtonPolynomial<Real> one_sided{early, late, one, one, one};
#pragma GCC unroll 4
    for (std::size_t before = 0; before <= most_on_one_side; ++before) {
      const std::size_t first = own_start - before;
      if (first < differences.first()) break;
      if (before > 0)
        one_sided.add_sample(differences.time(first), differences.at(before + 1, first));
      NewtonPolynomial<Real> polynomial = one_sided;
#pragma GCC unroll 4
      for (std::size_t after = 0; after <= most_on_one_side; ++after) {
        const std::size_t degree = before + after + 1;
        if (before + after > most_in_all || first + degree > differences.last()) break;
        if (after > 0)
          polynomial.add_sample(differences.time(first + degree), differences.at(degree, first));
        const double prior = off_centre_weights[std::max(before, after) - std::min(before, after)] *
                             (before + after == most_in_all ? highest_degree_weight : 1.0);
        const Real squared_error =
            squares.left_out(degree, first) * polynomial.middle_product * polynomial.middle_product;
        const Real weight = prior / (squared_error + least_squared_error);
        early = early + polynomial.early * weight;
        late = late + polynomial.late * weight;
        total += weight;
        middles_[count] = (polynomial.early + polynomial.late) * 0.5;
        weights_[count++] = weight;
      }
    }

    count_ = count;
    // A step without neighbours has only its chord, and nothing to judge that by.
    const Real share = total > 0.0 ? 1.0 / total : Real{};
    middle_ = (early + late) * (share / 2.0);
    slope_ = (late - early) * (share / (2.0 * gauss_offset));
  }

  /// The Bend of the cubic that is nearest to the weighted mean.
  const Triple<Real>& middle() const { return middle_; }
  const Triple<Real>& slope() const { return slope_; }

  /// The mean distance of the polynomials' middles from middle(). The weights are the square
  /// roots of those of the blend, so that the polynomials that nearly counted are heard too.
  Real disagreement() const {
    Real sum{};
    Real total{};
    for (std::size_t k = 0; k < count_; ++k) {
      const Real weight = root(weights_[k]);
      sum += weight * (middles_[k] - middle_).norm();
      total += weight;
    }
    return total > 0.0 ? sum / total : Real{};
  }

 private:
  static constexpr std::size_t most_polynomials = 13;

  std::array<Triple<Real>, most_polynomials> middles_;
  std::array<Real, most_polynomials> weights_;
  Triple<Real> middle_;
  Triple<Real> slope_;
  std::size_t count_;
};

// Turns about different axes do not add as vectors. After a time t the rotation vector has gained
// t^3 (w x w') / 12 over the integral of the rate w: the coning term of Bortz, IEEE Trans. Aerosp.
// Electron. Syst. 7, 61 (1971), cited from memory. Without it the arcs add up to that integral,
// which is smooth however uneven the steps are.
template <class Real>
void remove_coning(Legs<Real>& legs) {
  // Below this arc, a turn of 0.6 degrees, coning is under a thousandth of the bend itself.
  constexpr double least_coning_arc = 0.005;
  constexpr double least_square = least_coning_arc * least_coning_arc;
  const Real own_square = legs.arcs[own_start].squared_norm();
  if (!any_above(own_square, least_square)) return;
  const std::size_t first = legs.filled.first;
  const std::size_t last = legs.filled.last;
  const auto& seconds = legs.seconds;
  std::array<Triple<Real>, Stencil::size> turns;  // Arcs a second.
  for (std::size_t k = first; k <= last; ++k) turns[k] = legs.arcs[k] * (1.0 / seconds[k]);
  for (std::size_t k = first; k <= last; ++k) {
    const std::size_t before = k > first ? k - 1 : k;
    const std::size_t after = k < last ? k + 1 : k;
    const Real between_middles =
        (seconds[before] + seconds[after]) / 2.0 + (after - before == 2 ? seconds[k] : Real{});
    Triple<Real>& arc = legs.arcs[k];
    const Triple<Real> integral = arc - arc.cross(turns[after] - turns[before]) *
                                            (seconds[k] * seconds[k] / (6.0 * between_middles));
    arc = {own_square > least_square ? integral.x : arc.x,
           own_square > least_square ? integral.y : arc.y,
           own_square > least_square ? integral.z : arc.z};
  }
}

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
