// Highway compiles this file once for each vector target. The mathematics is in
// kernel_math-inl.hpp.
#include "series/kernels.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/series/vector_target.hpp"
#include "core/text.hpp"
#include "series/coefficients.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "series/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.

#include <hwy/highway.h>

#include "series/kernel_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// exp(r) = (r sin|r| / |r|, cos|r|). Both factors are polynomials in |r|^2, so there is no square
// root, no division, and no special case for equal neighbours.
void advance(const double* base, const double* arc, std::size_t count, double* out) {
  const Tag d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    V rx, ry, rz, unused;
    hn::LoadInterleaved4(d, arc + 4 * i, rx, ry, rz, unused);
    const V squared = hn::MulAdd(rx, rx, hn::MulAdd(ry, ry, hn::Mul(rz, rz)));
    V cosine;
    V sinc;
    cos_and_sinc(squared, cosine, sinc);
    V x, y, z, w;
    hn::LoadInterleaved4(d, base + 4 * i, x, y, z, w);
    multiply(x, y, z, w, hn::Mul(rx, sinc), hn::Mul(ry, sinc), hn::Mul(rz, sinc), cosine);
    hn::StoreInterleaved4(x, y, z, w, d, out + 4 * i);
  }
}

// Every element is quadratic in q, so an error in the norm scales the matrix and does not turn it.
void matrices(const double* quaternions, std::size_t count, double* out) {
  const Tag d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t i = 0; i < count; i += lanes) {
    V x, y, z, w;
    hn::LoadInterleaved4(d, quaternions + 4 * i, x, y, z, w);
    const V ww_zz = hn::MulSub(w, w, hn::Mul(z, z));
    const V xx_yy = hn::MulSub(x, x, hn::Mul(y, y));
    const V m22 = hn::Sub(hn::MulAdd(w, w, hn::Mul(z, z)), hn::MulAdd(x, x, hn::Mul(y, y)));
    const V x2 = hn::Add(x, x);
    const V y2 = hn::Add(y, y);
    const V wx = hn::Mul(w, x2);
    const V wy = hn::Mul(w, y2);
    const V wz = hn::Mul(w, hn::Add(z, z));

    // Nine values a row: interleave each column's three, and then the three columns.
    HWY_ALIGN double columns[3][3 * kernel_lanes];  // NOLINT(modernize-avoid-c-arrays)
    hn::StoreInterleaved3(hn::Add(ww_zz, xx_yy), hn::MulAdd(x2, y, wz), hn::MulSub(x2, z, wy), d,
                          columns[0]);
    hn::StoreInterleaved3(hn::MulSub(x2, y, wz), hn::Sub(ww_zz, xx_yy), hn::MulAdd(y2, z, wx), d,
                          columns[1]);
    hn::StoreInterleaved3(hn::MulAdd(x2, z, wy), hn::MulSub(y2, z, wx), m22, d, columns[2]);
    for (std::size_t at = 0; at < 3 * lanes; at += lanes) {
      hn::StoreInterleaved3(positive_zero(hn::Load(d, columns[0] + at)),
                            positive_zero(hn::Load(d, columns[1] + at)),
                            positive_zero(hn::Load(d, columns[2] + at)), d, out + 9 * i + 3 * at);
    }
  }
}

// The same formulas as Instrument::pointing, which explains them. The work is split into short
// loops, because the processor can overlap the turns of a short loop and not those of one long
// chain.
void angles(const double* quaternions, const AngleRecipe& recipe, std::size_t count, double* ra,
            double* dec, double* roll) {
  const Tag d;
  const std::size_t lanes = hn::Lanes(d);
  // The two arguments of each arctangent.
  alignas(64) std::array<std::array<double, most_kernel_rows>, 6> parts;
  const auto [bx, by, bz, bw] = recipe.body_from_instrument.as_xyzw();
  for (std::size_t i = 0; i < count; i += lanes) {
    V x, y, z, w;
    hn::LoadInterleaved4(d, quaternions + 4 * i, x, y, z, w);
    multiply(x, y, z, w, constant(bx), constant(by), constant(bz), constant(bw));
    choose_sign(x, y, z, w);
    const V north = hn::MulAdd(w, w, hn::Mul(z, z));
    const V south = hn::MulAdd(x, x, hn::Mul(y, y));
    const V half_cos_dec = hn::Sqrt(hn::Mul(north, south));
    hn::Store(hn::Sub(north, south), d, &parts[0][i]);
    hn::Store(hn::Add(half_cos_dec, half_cos_dec), d, &parts[1][i]);
    hn::Store(z, d, &parts[2][i]);
    hn::Store(w, d, &parts[3][i]);
    hn::Store(hn::Sub(constant(0.0), x), d, &parts[4][i]);
    hn::Store(y, d, &parts[5][i]);
  }
  for (std::size_t i = 0; i < count; i += lanes) {
    hn::StoreU(atan2_degrees_right(hn::Load(d, &parts[0][i]), hn::Load(d, &parts[1][i])), d,
               dec + i);
    hn::Store(atan2_degrees_right(hn::Load(d, &parts[2][i]), hn::Load(d, &parts[3][i])), d,
              &parts[2][i]);
  }
  const V roll_sign = constant(recipe.roll_sign);
  const V roll_offset = constant(recipe.roll_offset);
  for (std::size_t i = 0; i < count; i += lanes) {
    const V half_sum = hn::Load(d, &parts[2][i]);
    const V half_difference = atan2_degrees(hn::Load(d, &parts[4][i]), hn::Load(d, &parts[5][i]));
    const V position_angle = hn::Add(hn::Sub(constant(90.0), half_sum), half_difference);
    hn::StoreU(wrap_degrees(hn::Add(half_sum, half_difference)), d, ra + i);
    hn::StoreU(wrap_degrees(hn::MulAdd(position_angle, roll_sign, roll_offset)), d, roll + i);
  }
}

void describe_target(Kernels& kernels) {
  kernels.target = hwy::TargetName(HWY_TARGET);
  kernels.advance = &advance;
  kernels.matrices = &matrices;
  kernels.angles = &angles;
}

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace attitude {
namespace detail {
namespace {

HWY_EXPORT(describe_target);

// Reads Highway's dispatch table with a selector of our own, so that Tracks on different targets
// can live side by side and Highway's global choice stays as it is.
const std::vector<Kernels>& all_kernels() {
  static const std::vector<Kernels> all = [] {
    std::vector<Kernels> found;
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::ChosenTarget chosen;
      chosen.Update(target);
      HWY_DISPATCH_TABLE(describe_target)[chosen.GetIndex()](found.emplace_back());
    }
    return found;
  }();
  return all;
}

}  // namespace

AngleRecipe AngleRecipe::of(const Instrument& instrument) {
  return {instrument.body_from_instrument().as_quaternion(),
          instrument.roll_sense() == RollSense::east ? 1.0 : -1.0,
          instrument.roll_offset().wrapped().degrees()};
}

const Kernels& kernels_for(std::string_view target) {
  if (target.empty()) {
    const char* const named = std::getenv("ATTITUDE_VECTOR_TARGET");
    if (named == nullptr || *named == '\0') return all_kernels().front();
    target = named;
  }
  return all_kernels()[choose(target, vector_targets(), "a vector target that runs on this CPU")];
}

}  // namespace detail

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  for (const detail::Kernels& kernels : detail::all_kernels()) names.push_back(kernels.target);
  return names;
}

std::string default_vector_target() { return detail::kernels_for({}).target; }

}  // namespace attitude
#endif
