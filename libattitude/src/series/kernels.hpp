// The arithmetic done for every row, as vector code. A row's result depends on that row alone.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "attitude/core/quaternion.hpp"
#include "attitude/sky/pointing.hpp"
#include "series/kernel_limits.hpp"

namespace attitude::detail {

template <class T>
using KernelColumn = std::array<T, most_kernel_rows>;

/// Each row stands for base * exp(arc * since / length).
struct alignas(64) ArcRows {
  KernelColumn<std::array<double, 4>> base;
  KernelColumn<std::array<double, 4>> arc;  ///< Half a rotation vector, and padding.
  KernelColumn<double> since;
  KernelColumn<double> length;
};

/// Steps that follow each other. Step i starts at times[i] and quaternions[4 i], and its arc is at
/// arcs[4 i].
struct StepRun {
  const double* times = nullptr;
  const double* quaternions = nullptr;
  const double* arcs = nullptr;
  std::size_t count = 0;
};

/// Each row has a quaternion, and angles in degrees that state the attitude a second time:
/// q * frame = R0(angle 0) R1(angle 1) R2(angle 2), with Rk about axes[k].
struct alignas(64) StatedRows {
  KernelColumn<std::array<double, 4>> quaternions;
  std::array<KernelColumn<double>, 3> degrees;
  Quaternion frame;
  std::array<Axis, 3> axes{};
  bool ignores_roll = false;  ///< Only the +Z axes of the two sides are compared.
};

/// An Instrument, in the form that the kernel needs.
struct AngleRecipe {
  Quaternion body_from_instrument;
  double roll_sign = 1.0;    ///< roll = roll_sign * PA + roll_offset
  double roll_offset = 0.0;  ///< Degrees, in [0, 360).

  static AngleRecipe of(const Instrument& instrument);
};

// These are in stencil_kernels.hpp.
struct Bend;
struct FullStencils;
struct StepError;
enum class Estimate : int;

/// Quaternions are four doubles a row, x y z w. NaN in a row gives NaN in that row only.
struct Kernels {
  std::string target;
  /// arc_between() for each quaternion and the next, bit for bit, if the fourth double of its row,
  /// the squared sine, is at most `short_arc_limit`. It reads count + 1 quaternions.
  void (*short_arcs)(const double* quaternions, std::size_t count, double* out) = nullptr;
  void (*advance)(const ArcRows& rows, std::size_t count, double* out) = nullptr;
  /// The same for a whole block of times in order, straight from the steps. False if a time is out
  /// of order or in none of them; `out` is then of no use.
  bool (*advance_along)(const StepRun& steps, const double* times, double* out) = nullptr;
  /// Nine doubles a row, row by row.
  void (*matrices)(const double* quaternions, std::size_t count, double* out) = nullptr;
  /// Degrees. q and -q give the same bytes.
  void (*angles)(const double* quaternions, const AngleRecipe& recipe, std::size_t count,
                 double* ra, double* dec, double* roll) = nullptr;
  /// Whether the size of any value is at least `limit`.
  bool (*any_reaches)(const double* values, std::size_t count, double limit) = nullptr;
  /// The angle between the two sides, in arcsec. The quaternions need not be of unit norm.
  void (*disagreements)(const StatedRows& rows, std::size_t count, double* out) = nullptr;
  /// adaptive_bend() and stencil_error() for `kernel_lanes` steps, bit for bit.
  void (*bends)(const FullStencils& stencils, Bend* out) = nullptr;
  void (*step_errors)(const FullStencils& stencils, Estimate estimate, StepError* out) = nullptr;
};

/// Fills in those that stencil_kernels.cpp compiles. `target` is one of Highway's bits.
void add_stencil_kernels(std::int64_t target, Kernels& kernels);

/// The kernels for a target, or for the default one if `target` is empty. Throws UsageError.
const Kernels& kernels_for(std::string_view target);

}  // namespace attitude::detail
