// Vector functions for kernels.cpp, compiled once for each target. Lanes never affect each other.
// The fit errors are in coefficients.hpp; rounding adds about two units in the last place.

// Highway's guard, which opens again for each target.
#if defined(ATTITUDE_KERNEL_MATH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ATTITUDE_KERNEL_MATH_INL
#undef ATTITUDE_KERNEL_MATH_INL
#else
#define ATTITUDE_KERNEL_MATH_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cmath>
#include <limits>

#include "series/coefficients.hpp"
#include "series/kernel_limits.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, kernel_lanes>;
using V = hn::Vec<Tag>;

HWY_INLINE V constant(double value) { return hn::Set(Tag(), value); }

// -0 becomes +0, so that equal rotations give equal bytes.
HWY_INLINE V positive_zero(V v) { return hn::Add(v, constant(0.0)); }

// Horner's rule on the even and the odd powers side by side, which halves the wait for each result.
// The constant is added last and alone, so the value at 0 is exact.
template <std::size_t N>
HWY_INLINE V polynomial(const std::array<double, N>& coefficients, V s) {
  const V s2 = hn::Mul(s, s);
  V odd = constant(coefficients[N % 2]);
  V even = constant(coefficients[1 - N % 2]);
#pragma GCC unroll 8
  for (std::size_t k = 2 + N % 2; k < N - 1; k += 2)
    odd = hn::MulAdd(odd, s2, constant(coefficients[k]));
#pragma GCC unroll 8
  for (std::size_t k = 3 - N % 2; k < N - 1; k += 2)
    even = hn::MulAdd(even, s2, constant(coefficients[k]));
  return hn::MulAdd(hn::MulAdd(even, s, odd), s, constant(coefficients[N - 1]));
}

// cos(x) and sin(x) / x from x^2. The polynomials reach a half turn of the body, which is all that
// slerp needs. The rare lane beyond that goes to the C library.
HWY_INLINE void cos_and_sinc(V squared, V& cosine, V& sinc) {
  const Tag d;
  cosine = polynomial(cos_polynomial, squared);
  sinc = polynomial(sinc_polynomial, squared);
  if (HWY_LIKELY(hn::AllFalse(d, hn::Gt(squared, constant(arc_polynomial_limit))))) return;
  std::array<double, kernel_lanes> squares{};
  std::array<double, kernel_lanes> cosines{};
  std::array<double, kernel_lanes> sincs{};
  hn::StoreU(squared, d, squares.data());
  hn::StoreU(cosine, d, cosines.data());
  hn::StoreU(sinc, d, sincs.data());
  for (std::size_t lane = 0; lane < kernel_lanes; ++lane) {
    if (!(squares[lane] > arc_polynomial_limit)) continue;
    const double x = std::sqrt(squares[lane]);
    cosines[lane] = std::cos(x);
    sincs[lane] = std::sin(x) / x;
  }
  cosine = hn::LoadU(d, cosines.data());
  sinc = hn::LoadU(d, sincs.data());
}

// (x, y, z, w) becomes its Hamilton product with b. The large terms are added last.
HWY_INLINE void multiply(V& x, V& y, V& z, V& w, V bx, V by, V bz, V bw) {
  const V px = hn::MulAdd(x, bw, hn::MulAdd(w, bx, hn::MulSub(y, bz, hn::Mul(z, by))));
  const V py = hn::MulAdd(y, bw, hn::MulAdd(w, by, hn::MulSub(z, bx, hn::Mul(x, bz))));
  const V pz = hn::MulAdd(z, bw, hn::MulAdd(w, bz, hn::MulSub(x, by, hn::Mul(y, bx))));
  const V pw = hn::MulSub(w, bw, hn::MulAdd(x, bx, hn::MulAdd(y, by, hn::Mul(z, bz))));
  x = positive_zero(px);
  y = positive_zero(py);
  z = positive_zero(pz);
  w = positive_zero(pw);
}

// (x, y, z, w) becomes its product with exp(r), for r = arc * since * (1 / length), as a Piece has
// it. exp(r) = (r sin|r| / |r|, cos|r|). Both factors are polynomials in |r|^2, so there is no
// square root, and no special case for equal neighbours.
HWY_INLINE void turn_along(V& x, V& y, V& z, V& w, V arc_x, V arc_y, V arc_z, V since, V length) {
  const V u = hn::Mul(since, hn::Div(constant(1.0), length));
  const V rx = hn::Mul(u, arc_x);
  const V ry = hn::Mul(u, arc_y);
  const V rz = hn::Mul(u, arc_z);
  V cosine;
  V sinc;
  cos_and_sinc(hn::MulAdd(rx, rx, hn::MulAdd(ry, ry, hn::Mul(rz, rz))), cosine, sinc);
  multiply(x, y, z, w, hn::Mul(rx, sinc), hn::Mul(ry, sinc), hn::Mul(rz, sinc), cosine);
}

// Of q and -q, the one whose first component that is not zero, in the order w z y x, is positive.
HWY_INLINE void choose_sign(V& x, V& y, V& z, V& w) {
  const V zero = constant(0.0);
  V first = hn::IfThenElse(hn::Eq(y, zero), x, y);
  first = hn::IfThenElse(hn::Eq(z, zero), first, z);
  first = hn::IfThenElse(hn::Eq(w, zero), first, w);
  const V sign = hn::And(first, constant(-0.0));
  x = hn::Xor(x, sign);
  y = hn::Xor(y, sign);
  z = hn::Xor(z, sign);
  w = hn::Xor(w, sign);
}

// An arctangent in two stages. atan2(y, x) in degrees, in (-180, 180] and 0 if both are 0, is a
// multiple of 45 plus the arctangent of a ratio no larger than tan(22.5 degrees). The first stage
// takes one division, and leaves the ratio in `y` and the multiple in `x`.
template <bool x_may_be_negative>
HWY_INLINE void reduce_atan2(V& y, V& x) {
  const V zero = constant(0.0);
  const V tan_eighth = constant(0.41421356237309503);
  const V up = hn::Abs(y);
  const V along = hn::Abs(x);
  const auto low = hn::Le(up, hn::Mul(along, tan_eighth));
  const auto high = hn::Lt(along, hn::Mul(up, tan_eighth));
  V top = hn::IfThenElse(low, up, hn::IfThenElse(high, hn::Neg(along), hn::Sub(up, along)));
  const V bottom = hn::IfThenElse(low, along, hn::IfThenElse(high, up, hn::Add(up, along)));
  V start = hn::IfThenZeroElse(low, hn::IfThenElse(high, constant(90.0), constant(45.0)));
  if constexpr (x_may_be_negative) {
    top = hn::IfThenElse(hn::Lt(x, zero), hn::Neg(top), top);
    start = hn::IfThenElse(hn::Lt(x, zero), hn::Sub(constant(180.0), start), start);
  }
  const auto is_below = hn::Lt(y, zero);
  x = hn::IfThenElse(is_below, hn::Sub(zero, start), start);
  y = hn::Div(hn::IfThenElse(is_below, hn::Neg(top), top),
              hn::IfThenElse(hn::Eq(bottom, zero), constant(1.0), bottom));
}

HWY_INLINE V finish_atan2(V ratio, V start) {
  return hn::MulAdd(ratio, polynomial(atan_polynomial, hn::Mul(ratio, ratio)), start);
}

// From (-360, 720) to [0, 360).
HWY_INLINE V wrap_degrees(V angle) {
  const V turn = constant(360.0);
  const V positive = hn::Add(angle, hn::IfThenElseZero(hn::Lt(angle, constant(0.0)), turn));
  return hn::Sub(positive, hn::IfThenElseZero(hn::Ge(positive, turn), turn));
}

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
