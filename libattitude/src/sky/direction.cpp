#include "attitude/sky/direction.hpp"

#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// Across RA 0 the plain difference is near 360, where it has lost the digits of a small angle.
// They are recovered from the rounding error of the subtraction.
Angle ra_difference(Angle from, Angle to) {
  if (std::abs((to - from).degrees()) <= 180.0) return to - from;
  const double rounded = to.degrees() - from.degrees();
  const double taken = to.degrees() - rounded;
  const double lost = (to.degrees() - (rounded + taken)) + (taken - from.degrees());
  return Angle::from_degrees(std::remainder(rounded, 360.0) + lost);
}

// `to` along north, east and the line of sight at `from`. It is written in differences of the
// angles, so nothing cancels when the two are close or nearly opposite.
Eigen::Vector3d seen_from(const Direction& from, const Direction& to) {
  const Angle ra = ra_difference(from.ra, to.ra);
  const bool near_side = ra.cos() >= 0.0;
  const double half = near_side ? (ra / 2.0).sin() : (ra / 2.0).cos();
  const double bend = (near_side ? 2.0 : -2.0) * to.dec.cos() * half * half;
  const Angle dec = near_side ? to.dec - from.dec : to.dec + from.dec;
  // Across a pole the sum of the declinations is near 180, and has lost digits as well.
  const double sine = near_side || dec.cos() > 0.0
                          ? dec.sin()
                          : to.dec.sin() * from.dec.cos() + to.dec.cos() * from.dec.sin();
  return {sine + bend * from.dec.sin(), to.dec.cos() * ra.sin(),
          (near_side ? dec.cos() : -dec.cos()) - bend * from.dec.cos()};
}

}  // namespace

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
  const Eigen::Vector3d v = seen_from(a, b);
  return Angle::from_radians(std::atan2(std::hypot(v.x(), v.y()), v.z()));
}

Angle position_angle(const Direction& from, const Direction& to) {
  const Eigen::Vector3d v = seen_from(from, to);
  return Angle::from_radians(std::atan2(v.y(), v.x() + 0.0)).wrapped();
}

}  // namespace attitude
