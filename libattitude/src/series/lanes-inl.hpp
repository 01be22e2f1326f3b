// Arithmetic that is written once for a type `Real`, which is either a double or `Lanes`: one
// double for each of several steps. Every operation rounds alike in both, and none is fused, so a
// step gives the same bytes alone as in company.

// Highway's guard, which opens again for each target.
#if defined(ATTITUDE_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ATTITUDE_LANES_INL
#undef ATTITUDE_LANES_INL
#else
#define ATTITUDE_LANES_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>

#include "series/kernel_limits.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

// Highway's own vectors cannot be members of a struct on every processor, and these can.
inline constexpr std::size_t lane_count =
    HWY_HAVE_SCALABLE ? 2
                      : std::clamp<std::size_t>(HWY_MAX_BYTES / sizeof(double), 2, kernel_lanes);
using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));

template <class Real>
HWY_INLINE Real all(double value) {
  return value - Real{};
}

template <class Real>
HWY_INLINE Real smaller(Real a, Real b) {
  return b < a ? b : a;
}

template <class Real>
HWY_INLINE Real larger(Real a, Real b) {
  return a < b ? b : a;
}

HWY_INLINE double root(double value) { return std::sqrt(value); }

HWY_INLINE Lanes root(Lanes value) {
  namespace hn = hwy::HWY_NAMESPACE;
  const hn::CappedTag<double, lane_count> d;
  std::array<double, lane_count> each;
  std::memcpy(each.data(), &value, sizeof value);
  for (std::size_t i = 0; i < lane_count; i += hn::Lanes(d))
    hn::StoreU(hn::Sqrt(hn::LoadU(d, &each[i])), d, &each[i]);
  std::memcpy(&value, each.data(), sizeof value);
  return value;
}

HWY_INLINE bool any_above(double value, double limit) { return value > limit; }

HWY_INLINE bool any_above(Lanes value, double limit) {
  bool found = false;
  for (std::size_t i = 0; i < lane_count; ++i) found = found || value[i] > limit;
  return found;
}

/// A vector in space.
template <class Real>
struct Triple {
  Real x;
  Real y;
  Real z;

  HWY_INLINE Triple operator+(const Triple& b) const { return {x + b.x, y + b.y, z + b.z}; }
  HWY_INLINE Triple operator-(const Triple& b) const { return {x - b.x, y - b.y, z - b.z}; }
  template <class Factor>
  HWY_INLINE Triple operator*(Factor factor) const {
    return {x * factor, y * factor, z * factor};
  }
  HWY_INLINE Triple cross(const Triple& b) const {
    return {y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x};
  }
  HWY_INLINE Real squared_norm() const { return x * x + y * y + z * z; }
  HWY_INLINE Real norm() const { return root(squared_norm()); }
};

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
