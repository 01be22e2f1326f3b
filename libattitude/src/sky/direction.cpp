#include "attitude/sky/direction.hpp"

#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {

Direction Direction::from_vector(const Eigen::Vector3d& vector) {
  if (!vector.allFinite() || vector.isZero(0.0)) {
    throw UsageError("a vector that is zero or not finite has no direction");
  }
  return {Angle::from_radians(std::atan2(vector.y(), vector.x())).wrapped(),
          Angle::from_radians(std::atan2(vector.z(), std::hypot(vector.x(), vector.y())))};
}

Eigen::Vector3d Direction::as_vector() const {
  const double cos_dec = dec.cos();
  return {cos_dec * ra.cos(), cos_dec * ra.sin(), dec.sin()};
}

Angle separation(const Direction& a, const Direction& b) {
  const Eigen::Vector3d u = a.as_vector();
  const Eigen::Vector3d v = b.as_vector();
  return Angle::from_radians(2.0 * std::atan2((u - v).norm(), (u + v).norm()));
}

}  // namespace attitude
