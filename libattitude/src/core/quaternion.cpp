#include "attitude/core/quaternion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "attitude/core/error.hpp"

namespace attitude {

double Quaternion::norm() const {
  const double squared = squared_norm();
  if (squared > 1e-290 && squared < 1e290) return std::sqrt(squared);
  return std::hypot(std::hypot(x_, y_), std::hypot(z_, w_));
}

Quaternion Quaternion::normalized() const {
  // What is unit to within rounding stays as it is, so normalising twice changes nothing.
  const double squared = squared_norm();
  if (std::abs(squared - 1.0) <= 4.0 * std::numeric_limits<double>::epsilon()) return *this;
  if (squared > 1e-290 && squared < 1e290) return *this / std::sqrt(squared);
  const double largest = std::max({std::abs(x_), std::abs(y_), std::abs(z_), std::abs(w_)});
  if (!is_finite() || largest == 0.0) {
    throw UsageError(
        fmt::format("the quaternion (x y z w) = ({}, {}, {}, {}) is {}, so it is no rotation", x_,
                    y_, z_, w_, is_finite() ? "zero" : "not finite"));
  }
  const Quaternion scaled = *this / largest;
  return scaled / scaled.norm();
}

}  // namespace attitude
