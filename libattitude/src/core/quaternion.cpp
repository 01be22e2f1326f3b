#include "attitude/core/quaternion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

void require_nonzero(const Quaternion& q, const char* what) {
  if (q.is_finite() && q.norm() > 0.0) return;
  throw UsageError(fmt::format("the quaternion (x y z w) = ({}, {}, {}, {}) is {}, so it has no {}",
                               q.x(), q.y(), q.z(), q.w(), q.is_finite() ? "zero" : "not finite",
                               what));
}

}  // namespace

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

Quaternion Quaternion::inverse() const {
  require_nonzero(*this, "inverse");
  const double length = norm();
  return conjugate() / length / length;
}

Quaternion Quaternion::exp() const {
  const double angle = std::hypot(std::hypot(x_, y_), z_);
  const double scale = angle == 0.0 ? 1.0 : std::sin(angle) / angle;
  return Quaternion(x_ * scale, y_ * scale, z_ * scale, std::cos(angle)) * std::exp(w_);
}

Quaternion Quaternion::log() const {
  require_nonzero(*this, "logarithm");
  const double sine = std::hypot(x_, y_, z_);
  const double angle = std::atan2(sine, w_);
  if (sine == 0.0) return {angle, 0.0, 0.0, std::log(norm())};
  return {x_ / sine * angle, y_ / sine * angle, z_ / sine * angle, std::log(norm())};
}

Quaternion Quaternion::pow(double exponent) const { return (log() * exponent).exp(); }

}  // namespace attitude
