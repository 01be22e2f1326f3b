// The arithmetic done for every row, as vector code. A row's result depends on that row alone.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "attitude/core/quaternion.hpp"
#include "attitude/sky/pointing.hpp"

namespace attitude::detail {

/// Every count given to a kernel is a multiple of the first, and at most the second.
inline constexpr std::size_t kernel_lanes = 8;
inline constexpr std::size_t most_kernel_rows = 64;

/// An Instrument, in the form that the kernel needs.
struct AngleRecipe {
  Quaternion body_from_instrument;
  double roll_sign = 1.0;    ///< roll = roll_sign * PA + roll_offset
  double roll_offset = 0.0;  ///< Degrees, in [0, 360).

  static AngleRecipe of(const Instrument& instrument);
};

/// Quaternions are four doubles a row, x y z w. NaN in a row gives NaN in that row only.
struct Kernels {
  std::string target;
  /// out = base * exp(arc), with `arc` half a rotation vector, padded to four doubles.
  void (*advance)(const double* base, const double* arc, std::size_t count, double* out) = nullptr;
  /// Nine doubles a row, row by row.
  void (*matrices)(const double* quaternions, std::size_t count, double* out) = nullptr;
  /// Degrees. q and -q give the same bytes.
  void (*angles)(const double* quaternions, const AngleRecipe& recipe, std::size_t count,
                 double* ra, double* dec, double* roll) = nullptr;
};

/// The kernels for a target, or for the default one if `target` is empty. Throws UsageError.
const Kernels& kernels_for(std::string_view target);

}  // namespace attitude::detail
