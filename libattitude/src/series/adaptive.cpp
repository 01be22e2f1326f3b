#include "series/adaptive.hpp"

#include <algorithm>
#include <cmath>

namespace attitude::detail {
namespace {

using Eigen::Vector4d;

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

// The square of each divided difference, by its order and its first sample. It is infinite where a
// sample is missing, also in the column before the first.
class Squares {
 public:
  explicit Squares(const Differences& differences) {
#pragma GCC unroll 8
    for (std::size_t order = 2; order <= Differences::highest_order; ++order) {
      auto& row = rows_[order - 2];
      row.fill(HUGE_VAL);
      const std::size_t end = std::min(Differences::start + order, differences.last()) + 1;
      for (std::size_t k = differences.first(); k + order < end; ++k)
        row[k + 1] = differences.padded(order, k).squaredNorm();
    }
  }

  // The squared coefficient of the term that a polynomial leaves out. The further samples may be
  // taken on either side. The least counts, because the others may lie beyond a change in the
  // motion that the polynomial itself does not reach.
  double left_out(std::size_t degree, std::size_t first) const {
    const auto& next = rows_[degree - 1];
    const auto& later = rows_[degree];
    const double least_later = std::min(later[first - 1], std::min(later[first], later[first + 1]));
    return std::max(std::min(next[first], next[first + 1]),
                    least_later == HUGE_VAL ? 0.0 : later_share * later_share * least_later);
  }

 private:
  std::array<std::array<double, Differences::start + 2>, Differences::highest_order - 1> rows_;
};

// A polynomial through the samples of the step and some more. It is the chord plus u (u - 1) g(u).
struct NewtonPolynomial {
  Vector4d early = Vector4d::Zero();  // g at the two Gauss points.
  Vector4d late = Vector4d::Zero();
  // The product of (u - time) over the further samples: at the Gauss points, and in the middle.
  double early_product = 1.0;
  double late_product = 1.0;
  double middle_product = 1.0;

  void add_sample(double time, const Vector4d& difference) {
    early += early_product * difference;
    late += late_product * difference;
    early_product *= 0.5 - gauss_offset - time;
    late_product *= 0.5 + gauss_offset - time;
    middle_product *= 0.5 - time;
  }
};

}  // namespace

// The loops are unrolled, so that every index is a constant.
Blend::Blend(const Differences& differences) {
  const Squares squares(differences);
  Vector4d early = Vector4d::Zero();
  Vector4d late = Vector4d::Zero();
  double total = 0.0;
  std::size_t count = 0;
  NewtonPolynomial one_sided;
#pragma GCC unroll 4
  for (std::size_t before = 0; before <= most_on_one_side; ++before) {
    const std::size_t first = Differences::start - before;
    if (first < differences.first()) break;
    if (before > 0)
      one_sided.add_sample(differences.time(first), differences.padded(before + 1, first));
    NewtonPolynomial polynomial = one_sided;
#pragma GCC unroll 4
    for (std::size_t after = 0; after <= most_on_one_side; ++after) {
      const std::size_t degree = before + after + 1;
      if (before + after > most_in_all || first + degree > differences.last()) break;
      if (after > 0)
        polynomial.add_sample(differences.time(first + degree), differences.padded(degree, first));
      const double prior = off_centre_weights[std::max(before, after) - std::min(before, after)] *
                           (before + after == most_in_all ? highest_degree_weight : 1.0);
      const double squared_error =
          squares.left_out(degree, first) * polynomial.middle_product * polynomial.middle_product;
      const double weight = prior / (squared_error + least_squared_error);
      early += weight * polynomial.early;
      late += weight * polynomial.late;
      total += weight;
      middles_[count] = 0.5 * (polynomial.early + polynomial.late);
      weights_[count++] = weight;
    }
  }
  count_ = count;
  // A step without neighbours has only its chord, and nothing to judge that by.
  const double share = total > 0.0 ? 1.0 / total : 0.0;
  mean_ = {(early + late).head<3>() * (share / 2.0),
           (late - early).head<3>() * (share / (2.0 * gauss_offset))};
}

double Blend::disagreement() const {
  double sum = 0.0;
  double total = 0.0;
  for (std::size_t k = 0; k < count_; ++k) {
    const double weight = std::sqrt(weights_[k]);
    sum += weight * (middles_[k].head<3>() - mean_.middle).norm();
    total += weight;
  }
  return total > 0.0 ? sum / total : 0.0;
}

}  // namespace attitude::detail
