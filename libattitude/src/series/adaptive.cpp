#include "series/adaptive.hpp"

#include <algorithm>
#include <cmath>

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// How many samples a polynomial takes besides the two of the step: on one side, and in all. Further
// samples judge its error.
constexpr std::size_t most_on_one_side = Stencil::most_legs - 1;
constexpr std::size_t most_in_all = Differences::highest_order - 3;

// The weight falls ninefold for each sample by which a polynomial is off centre, so it must seem
// three times as accurate to count the same. Otherwise one would often win by chance on noise.
constexpr std::array<double, most_on_one_side + 1> off_centre_weights = {1.0, 1.0 / 9, 1.0 / 81,
                                                                         1.0 / 729};
// The highest degree follows a vibration best, but overshoots most where that is aliased. This
// value balances the two on Sentinel-2's attitude.
constexpr double highest_degree_weight = 0.5;

// A difference that is centred on the start of a slew vanishes by symmetry. The one after it does
// not, and this share of that exposes the polynomial, yet seldom counts on smooth motion.
constexpr double later_share = 0.5;

// Keeps the weight of an exact polynomial finite. It is the square of an angle far below rounding.
constexpr double least_squared_error = 1e-60;

// The cubic that agrees with a quintic this far on both sides of the middle of the step is the
// nearest to it in least squares. These are the Gauss points of the weight u^2 (1 - u)^2.
constexpr double gauss_offset = 0.1889822365046136;  // 1 / (2 sqrt(7))

// A polynomial through the samples of the step, with `before` and `after` more. It is the chord
// plus u (u - 1) g(u).
struct NewtonPolynomial {
  std::size_t before = 0;
  std::size_t after = 0;
  Vector3d early = Vector3d::Zero();  // g at the two Gauss points.
  Vector3d late = Vector3d::Zero();
  // The product of (u - time) over the further samples: at the Gauss points, and in the middle.
  double early_product = 1.0;
  double late_product = 1.0;
  double middle_product = 1.0;

  std::size_t degree() const { return before + after + 1; }
  std::size_t first() const { return Differences::start - before; }

  void add_sample(const Differences& differences, bool is_before) {
    ++(is_before ? before : after);
    const Vector3d& difference = differences.at(degree(), first());
    early += early_product * difference;
    late += late_product * difference;
    const double distance = 0.5 - differences.time(is_before ? first() : first() + degree());
    early_product *= distance - gauss_offset;
    late_product *= distance + gauss_offset;
    middle_product *= distance;
  }

  // The least square of the divided differences that take in `more` further samples, on either
  // side. The others may reach beyond a change in the motion that the polynomial itself does not.
  double least_difference(const Differences& differences, std::size_t more) const {
    double least = HUGE_VAL;
    for (std::size_t k = first() - more; k != first() + 1; ++k) {
      if (differences.has(degree() + more, k))
        least = std::min(least, differences.at(degree() + more, k).squaredNorm());
    }
    return least;
  }

  double weight(const Differences& differences) const {
    double next = least_difference(differences, 1);
    if (const double later = least_difference(differences, 2); later != HUGE_VAL)
      next = std::max(next, later_share * later_share * later);
    const double prior = off_centre_weights[std::max(before, after) - std::min(before, after)] *
                         (before + after == most_in_all ? highest_degree_weight : 1.0);
    return prior / (next * middle_product * middle_product + least_squared_error);
  }
};

}  // namespace

Blend::Blend(const Differences& differences) {
  const std::size_t most_before =
      std::min(most_on_one_side, Differences::start - differences.first());
  const std::size_t most_after =
      std::min(most_on_one_side, differences.last() - Differences::start - 1);
  Vector3d early = Vector3d::Zero();
  Vector3d late = Vector3d::Zero();
  double total = 0.0;
  for (NewtonPolynomial one_sided;; one_sided.add_sample(differences, true)) {
    for (NewtonPolynomial polynomial = one_sided;; polynomial.add_sample(differences, false)) {
      const double weight = polynomial.weight(differences);
      early += weight * polynomial.early;
      late += weight * polynomial.late;
      total += weight;
      middles_[count_] = (polynomial.early + polynomial.late) / 2.0;
      weights_[count_++] = weight;
      if (polynomial.after == std::min(most_after, most_in_all - polynomial.before)) break;
    }
    if (one_sided.before == most_before) break;
  }
  // A step without neighbours has only its chord, and nothing to judge that by.
  const double share = total > 0.0 ? 1.0 / total : 0.0;
  mean_ = {(early + late) * (share / 2.0), (late - early) * (share / (2.0 * gauss_offset))};
}

double Blend::disagreement() const {
  double sum = 0.0;
  double total = 0.0;
  for (std::size_t k = 0; k < count_; ++k) {
    const double weight = std::sqrt(weights_[k]);
    sum += weight * (middles_[k] - mean_.middle).norm();
    total += weight;
  }
  return total > 0.0 ? sum / total : 0.0;
}

}  // namespace attitude::detail
