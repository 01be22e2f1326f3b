// Highway compiles this file once for each vector target. The mathematics is in
// kernel_math-inl.hpp.
#include "series/kernels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/series/vector_target.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"
#include "series/coefficients.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "series/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.

#include <hwy/highway.h>

#include "series/kernel_math-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// Nothing is fused, and the terms are paired as in Quaternion's product.
void short_arcs(const double* quaternions, std::size_t count, double* out) {
  const Tag d;
  const auto cross = [](V a, V b, V c, V e)
                         HWY_ATTR { return hn::Sub(hn::Mul(a, b), hn::Mul(c, e)); };
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    V ax, ay, az, aw, bx, by, bz, bw;
    hn::LoadInterleaved4(d, quaternions + 4 * i, ax, ay, az, aw);
    hn::LoadInterleaved4(d, quaternions + 4 * i + 4, bx, by, bz, bw);
    const V x = hn::Add(cross(aw, bx, ax, bw), cross(az, by, ay, bz));
    const V y = hn::Add(cross(aw, by, ay, bw), cross(ax, bz, az, bx));
    const V z = hn::Add(cross(aw, bz, az, bw), cross(ay, bx, ax, by));
    const V w = hn::Add(hn::Add(hn::Mul(aw, bw), hn::Mul(ax, bx)),
                        hn::Add(hn::Mul(ay, by), hn::Mul(az, bz)));
    const V s = hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
    V ratio = constant(0.0);
    for (const double coefficient : asin_series)
      ratio = hn::Add(hn::Mul(ratio, s), constant(coefficient));
    ratio = hn::CopySign(ratio, w);
    hn::StoreInterleaved4(hn::Mul(x, ratio), hn::Mul(y, ratio), hn::Mul(z, ratio), s, d,
                          out + 4 * i);
  }
}

void advance(const ArcRows& rows, std::size_t count, double* out) {
  const Tag d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    V x, y, z, w, rx, ry, rz, unused;
    hn::LoadInterleaved4(d, rows.base[i].data(), x, y, z, w);
    hn::LoadInterleaved4(d, rows.arc[i].data(), rx, ry, rz, unused);
    turn_along(x, y, z, w, rx, ry, rz, hn::Load(d, &rows.since[i]), hn::Load(d, &rows.length[i]));
    hn::StoreInterleaved4(x, y, z, w, d, out + 4 * i);
  }
}

// All lanes start with one step's values, and those past a later sample then take that step's.
bool advance_along(const StepRun& steps, const double* times, double* out) {
  const Tag d;
  const std::size_t lanes = hn::Lanes(d);
  const double *samples = steps.times, *quaternions = steps.quaternions, *arcs = steps.arcs;
  const std::size_t count = steps.count;
  auto is_in_step = hn::FirstN(d, lanes);
  for (std::size_t i = 0, k = 0; i < most_kernel_rows; i += lanes) {
    const V time = hn::LoadU(d, times + i);
    V start = constant(samples[k]), stop = constant(samples[k + 1]);
    V x = constant(quaternions[4 * k]), y = constant(quaternions[4 * k + 1]);
    V z = constant(quaternions[4 * k + 2]), w = constant(quaternions[4 * k + 3]);
    V rx = constant(arcs[4 * k]), ry = constant(arcs[4 * k + 1]), rz = constant(arcs[4 * k + 2]);
    const auto take_step = [&](std::size_t step, auto is_later) HWY_ATTR {
      start = hn::IfThenElse(is_later, constant(samples[step]), start);
      stop = hn::IfThenElse(is_later, constant(samples[step + 1]), stop);
      x = hn::IfThenElse(is_later, constant(quaternions[4 * step]), x);
      y = hn::IfThenElse(is_later, constant(quaternions[4 * step + 1]), y);
      z = hn::IfThenElse(is_later, constant(quaternions[4 * step + 2]), z);
      w = hn::IfThenElse(is_later, constant(quaternions[4 * step + 3]), w);
      rx = hn::IfThenElse(is_later, constant(arcs[4 * step]), rx);
      ry = hn::IfThenElse(is_later, constant(arcs[4 * step + 1]), ry);
      rz = hn::IfThenElse(is_later, constant(arcs[4 * step + 2]), rz);
    };
    // The next step is always taken, as a branch on it could not be predicted.
    const double latest = times[i + lanes - 1];
    const std::size_t next = std::min(k + 1, count - 1);
    take_step(next, hn::Ge(time, constant(samples[next])));
    k += static_cast<std::size_t>(latest >= samples[next]) * (next - k);
    while (k + 1 < count && latest >= samples[k + 1]) {
      ++k;
      take_step(k, hn::Ge(time, constant(samples[k])));
    }
    is_in_step = hn::And(is_in_step, hn::And(hn::Ge(time, start), hn::Lt(time, stop)));
    turn_along(x, y, z, w, rx, ry, rz, hn::Sub(time, start), hn::Sub(stop, start));
    hn::StoreInterleaved4(x, y, z, w, d, out + 4 * i);
  }
  return hn::AllTrue(d, is_in_step);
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

    // Matrices fill memory faster than the processor fetches it, so ask for that of two blocks
    // ahead.
    for (std::size_t at = 0; at < 9 * lanes; at += 8)
      fetch_ahead(out + 9 * i + at, 2 * most_kernel_rows * 9 * sizeof(double));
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

// The same formulas as Instrument::pointing, which explains them. The work is split into three
// loops, because the processor can overlap the turns of a short loop and not those of a long chain.
void angles(const double* quaternions, const AngleRecipe& recipe, std::size_t count, double* ra,
            double* dec, double* roll) {
  const Tag d;
  const std::size_t lanes = hn::Lanes(d);
  // The two arguments of each arctangent: of the declination, the half sum and the half difference.
  alignas(64) std::array<KernelColumn<double>, 3> tops;
  alignas(64) std::array<KernelColumn<double>, 3> bottoms;
  const auto [bx, by, bz, bw] = recipe.body_from_instrument.as_xyzw();
  for (std::size_t i = 0; i < count; i += lanes) {
    V x, y, z, w;
    hn::LoadInterleaved4(d, quaternions + 4 * i, x, y, z, w);
    multiply(x, y, z, w, constant(bx), constant(by), constant(bz), constant(bw));
    choose_sign(x, y, z, w);
    const V north = hn::MulAdd(w, w, hn::Mul(z, z));
    const V south = hn::MulAdd(x, x, hn::Mul(y, y));
    hn::Store(hn::Sub(north, south), d, &tops[0][i]);
    hn::Store(hn::Sqrt(hn::Mul(hn::Add(north, north), hn::Add(south, south))), d, &bottoms[0][i]);
    hn::Store(z, d, &tops[1][i]);
    hn::Store(w, d, &bottoms[1][i]);
    hn::Store(hn::Neg(x), d, &tops[2][i]);
    hn::Store(y, d, &bottoms[2][i]);
  }
  for (std::size_t i = 0; i < count; i += lanes) {
    for (const std::size_t k : {2, 1, 0}) {
      V top = hn::Load(d, &tops[k][i]);
      V bottom = hn::Load(d, &bottoms[k][i]);
      k == 2 ? reduce_atan2<true>(top, bottom) : reduce_atan2<false>(top, bottom);
      hn::Store(top, d, &tops[k][i]);
      hn::Store(bottom, d, &bottoms[k][i]);
    }
  }
  const V roll_sign = constant(recipe.roll_sign);
  const V roll_offset = constant(recipe.roll_offset);
  for (std::size_t i = 0; i < count; i += lanes) {
    const auto arctangent = [&](std::size_t k) HWY_ATTR {
      return finish_atan2(hn::Load(d, &tops[k][i]), hn::Load(d, &bottoms[k][i]));
    };
    const V half_sum = arctangent(1);
    const V half_difference = arctangent(2);
    hn::StoreU(arctangent(0), d, dec + i);
    const V position_angle = hn::Add(hn::Sub(constant(90.0), half_sum), half_difference);
    hn::StoreU(wrap_degrees(hn::Add(half_sum, half_difference)), d, ra + i);
    hn::StoreU(wrap_degrees(hn::MulAdd(position_angle, roll_sign, roll_offset)), d, roll + i);
  }
}

bool any_reaches(const double* values, std::size_t count, double limit) {
  const Tag d;
  auto reaches = hn::FirstN(d, 0);
  for (std::size_t i = 0; i < count; i += hn::Lanes(d))
    reaches = hn::Or(reaches, hn::Ge(hn::Abs(hn::LoadU(d, values + i)), constant(limit)));
  return !hn::AllFalse(d, reaches);
}

// The inverse of q * frame, times the three turns, leaves the disagreement.
void disagreements(const StatedRows& rows, std::size_t count, double* out) {
  const Tag d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    V x, y, z, w;
    hn::LoadInterleaved4(d, rows.quaternions[i].data(), x, y, z, w);
    const auto [fx, fy, fz, fw] = rows.frame.as_xyzw();
    multiply(x, y, z, w, constant(fx), constant(fy), constant(fz), constant(fw));
    w = hn::Neg(w);  // The inverse, but for its sign and norm.
    for (std::size_t k = 0; k < (rows.ignores_roll ? 2U : 3U); ++k) {
      const V degrees = hn::Load(d, &rows.degrees[k][i]);
      const V turns = hn::Round(hn::Mul(degrees, constant(1.0 / 360.0)));
      const V half = hn::Mul(hn::NegMulAdd(turns, constant(360.0), degrees),
                             constant(radians_per_degree / 2.0));
      V cosine;
      V sinc;
      cos_and_sinc(hn::Mul(half, half), cosine, sinc);
      const V sine = hn::Mul(half, sinc);
      const auto along = [&](Axis axis) { return rows.axes[k] == axis ? 1.0 : 0.0; };
      multiply(x, y, z, w, hn::Mul(sine, constant(along(Axis::x))),
               hn::Mul(sine, constant(along(Axis::y))), hn::Mul(sine, constant(along(Axis::z))),
               cosine);
    }
    V across = hn::MulAdd(x, x, hn::Mul(y, y));
    V with = hn::Mul(w, w);
    V& takes_roll = rows.ignores_roll ? with : across;
    takes_roll = hn::MulAdd(z, z, takes_roll);
    across = hn::Sqrt(across);
    with = hn::Sqrt(with);
    reduce_atan2<false>(across, with);
    hn::StoreU(hn::Mul(finish_atan2(across, with), constant(7200.0)), d, out + i);
  }
}

void describe_target(Kernels& kernels) {
  kernels.target = hwy::TargetName(HWY_TARGET);
  kernels.advance = &advance;
  kernels.short_arcs = &short_arcs;
  kernels.advance_along = &advance_along;
  kernels.matrices = &matrices;
  kernels.angles = &angles;
  kernels.any_reaches = &any_reaches;
  kernels.disagreements = &disagreements;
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
      add_stencil_kernels(target, found.back());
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
