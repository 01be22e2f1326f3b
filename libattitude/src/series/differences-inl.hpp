// Newton's divided differences of the samples in a Stencil.

// Highway's guard, which opens again for each target.
#if defined(ATTITUDE_DIFFERENCES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef ATTITUDE_DIFFERENCES_INL
#undef ATTITUDE_DIFFERENCES_INL
#else
#define ATTITUDE_DIFFERENCES_INL
#endif

#include <hwy/highway.h>

#include <array>
#include <cstddef>
#include <type_traits>

#include "series/lanes-inl.hpp"
#include "series/neighbourhood.hpp"

HWY_BEFORE_NAMESPACE();
namespace attitude::detail::HWY_NAMESPACE {

/// Which legs of a Stencil are filled in, both included. Steps share a vector only if they have
/// all, so the bounds are then constants, and the compiler unrolls every loop over them.
struct SomeLegs {
  std::size_t first;
  std::size_t last;
};
struct AllLegs {
  static constexpr std::size_t first = 0;
  static constexpr std::size_t last = Stencil::size - 1;
};
template <class Real>
using FilledLegs = std::conditional_t<std::is_same_v<Real, double>, SomeLegs, AllLegs>;

/// A Stencil in numbers of the type `Real`.
template <class Real>
struct Legs {
  std::array<Triple<Real>, Stencil::size> arcs;
  std::array<Real, Stencil::size> seconds;
  FilledLegs<Real> filled;
};

inline constexpr std::size_t highest_order = 7;
inline constexpr std::size_t own_start = Stencil::own;  ///< The first sample of the middle step.

/// Sample k starts leg k. Time is counted in lengths of the middle step, from its start, and the
/// values are the running sums of the arcs.
template <class Real>
class Differences {
 public:
  explicit Differences(const Legs<Real>& legs) : filled_(legs.filled) {
    const Real per_second = 1.0 / legs.seconds[own_start];
    times_[own_start] = Real{};
    for (std::size_t k = own_start; k < last(); ++k)
      times_[k + 1] = times_[k] + legs.seconds[k] * per_second;
    for (std::size_t k = own_start; k > first(); --k)
      times_[k - 1] = times_[k] - legs.seconds[k - 1] * per_second;
    for (std::size_t k = first(); k < last(); ++k)
      table_[0][k] = legs.arcs[k] * (legs.seconds[own_start] / legs.seconds[k]);
#pragma GCC unroll 8
    for (std::size_t order = 2; order <= highest_order; ++order) {
      for (std::size_t k = first(); k + order <= last(); ++k) {
        table_[order - 1][k] = (table_[order - 2][k + 1] - table_[order - 2][k]) *
                               (1.0 / (times_[k + order] - times_[k]));
      }
    }
  }

  std::size_t first() const { return filled_.first; }
  std::size_t last() const { return filled_.last + 1; }
  const Real& time(std::size_t k) const { return times_[k]; }

  /// Whether there are the samples from k to k + order. An index that has wrapped below 0 is none.
  bool has(std::size_t order, std::size_t k) const {
    return k >= first() && k < last() && k + order <= last();
  }
  /// The divided difference of those samples, for an order from 1 to `highest_order`.
  const Triple<Real>& at(std::size_t order, std::size_t k) const { return table_[order - 1][k]; }

 private:
  std::array<Real, Stencil::size + 1> times_;
  std::array<std::array<Triple<Real>, Stencil::size>, highest_order> table_;
  FilledLegs<Real> filled_;
};

}  // namespace attitude::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
