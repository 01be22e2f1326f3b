#pragma once

#include <array>

namespace attitude::detail {

/// How much of each step between four keys, at t = 0, 1/3, 2/3 and 1, the cubic has taken at `t`.
inline std::array<double, 3> cubic_step_shares(double t) {
  const double u = 3.0 * t;
  const double second_order = u * (u - 1.0) / 2.0;
  const double third_order = second_order * (u - 2.0) / 3.0;
  return {u - second_order + third_order, second_order - 2.0 * third_order, third_order};
}

}  // namespace attitude::detail
