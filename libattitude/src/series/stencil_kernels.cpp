// Highway compiles this file once for each vector target. The lanes of a vector are steps.
#include "series/stencil_kernels.hpp"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "series/stencil_kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.

#include <hwy/highway.h>

#include "series/adaptive-inl.hpp"
#include "series/error_terms-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// Takes the stencils from number `first` on.
void load_legs(const FullStencils& stencils, std::size_t first, Legs<Lanes>& legs) {
  for (std::size_t k = 0; k < Stencil::size; ++k) {
    std::memcpy(&legs.arcs[k].x, &stencils.arcs[k][0][first], sizeof(Lanes));
    std::memcpy(&legs.arcs[k].y, &stencils.arcs[k][1][first], sizeof(Lanes));
    std::memcpy(&legs.arcs[k].z, &stencils.arcs[k][2][first], sizeof(Lanes));
    std::memcpy(&legs.seconds[k], &stencils.seconds[k][first], sizeof(Lanes));
  }
}

void bends(const FullStencils& stencils, Bend* out) {
  for (std::size_t first = 0; first < kernel_lanes; first += lane_count) {
    Legs<Lanes> legs;
    load_legs(stencils, first, legs);
    remove_coning(legs);
    const Blend<Lanes> blend{Differences<Lanes>(legs)};
    const Triple<Lanes>& middle = blend.middle();
    const Triple<Lanes>& slope = blend.slope();
    for (std::size_t i = 0; i < lane_count; ++i)
      out[first + i] = {{middle.x[i], middle.y[i], middle.z[i]},
                        {slope.x[i], slope.y[i], slope.z[i]}};
  }
}

void step_errors(const FullStencils& stencils, Estimate estimate, StepError* out) {
  for (std::size_t first = 0; first < kernel_lanes; first += lane_count) {
    Legs<Lanes> legs;
    load_legs(stencils, first, legs);
    const Both<Lanes> terms = error_terms(legs, estimate);
    for (std::size_t i = 0; i < lane_count; ++i) out[first + i] = {terms.first[i], terms.second[i]};
  }
}

void describe_stencil_kernels(Kernels& kernels) {
  kernels.bends = &bends;
  kernels.step_errors = &step_errors;
}

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace attitude::detail {
namespace {

HWY_EXPORT(describe_stencil_kernels);

// Here HWY_NAMESPACE is that of the target which every processor has.
HWY_NAMESPACE::Legs<double> legs_of(const Stencil& stencil) {
  HWY_NAMESPACE::Legs<double> legs{.filled = {stencil.first, stencil.last}};
  for (std::size_t k = stencil.first; k <= stencil.last; ++k) {
    legs.arcs[k] = {stencil.arcs[k].x(), stencil.arcs[k].y(), stencil.arcs[k].z()};
    legs.seconds[k] = stencil.seconds[k];
  }
  return legs;
}

}  // namespace

Bend adaptive_bend(const Stencil& stencil) {
  auto legs = legs_of(stencil);
  HWY_NAMESPACE::remove_coning(legs);
  const HWY_NAMESPACE::Blend<double> blend{HWY_NAMESPACE::Differences<double>(legs)};
  const auto& middle = blend.middle();
  const auto& slope = blend.slope();
  return {{middle.x, middle.y, middle.z}, {slope.x, slope.y, slope.z}};
}

StepError stencil_error(const Stencil& stencil, Estimate estimate) {
  const auto [motion, jitter] = HWY_NAMESPACE::error_terms(legs_of(stencil), estimate);
  return {motion, jitter};
}

void add_stencil_kernels(std::int64_t target, Kernels& kernels) {
  hwy::ChosenTarget chosen;
  chosen.Update(target);
  HWY_DISPATCH_TABLE(describe_stencil_kernels)[chosen.GetIndex()](kernels);
}

}  // namespace attitude::detail
#endif
