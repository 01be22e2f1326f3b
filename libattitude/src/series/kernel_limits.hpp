// Constants that the vector kernels and their scalar counterparts share.
#pragma once

#include <array>
#include <cstddef>

namespace attitude::detail {

/// Every count given to a kernel is a multiple of the first, and at most the second.
inline constexpr std::size_t kernel_lanes = 8;
inline constexpr std::size_t most_kernel_rows = 128;

constexpr std::size_t padded_rows(std::size_t rows) {
  return (rows + kernel_lanes - 1) / kernel_lanes * kernel_lanes;
}

/// The series of asin(x) / x in x^2, highest power first. Up to the limit, the first term left out
/// is below 2e-20.
inline constexpr std::array<double, 6> asin_series = {63.0 / 2816, 35.0 / 1152, 5.0 / 112,
                                                      3.0 / 40,    1.0 / 6,     1.0};
inline constexpr double short_arc_limit = 1e-3;

}  // namespace attitude::detail
