#include "attitude/sky/direction.hpp"

#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// A difference of RA, as what is left after whole half turns.
struct RaStep {
  Angle rest;
  bool near_side = true;  // Whether the half turns are even in number.
};

// Near 180 or 360 the plain difference has lost the digits of a small rest. They are recovered
// from the rounding error of the subtraction.
RaStep ra_step(Angle from, Angle to) {
  if (std::abs((to - from).degrees()) <= 90.0) return {to - from};
  const double rounded = to.degrees() - from.degrees();
  const double taken = to.degrees() - rounded;
  const double lost = (to.degrees() - (rounded + taken)) + (taken - from.degrees());
  int half_turns = 0;
  const double rest = std::remquo(rounded, 180.0, &half_turns);
  return {Angle::from_degrees(rest + lost), half_turns % 2 == 0};
}

// `to` along north, east and the line of sight at `from`. It is written in differences of the
// angles, so nothing cancels when the two are close or nearly opposite.
Eigen::Vector3d seen_from(const Direction& from, const Direction& to) {
  const auto [ra, near_side] = ra_step(from.ra, to.ra);
  const double side = near_side ? 1.0 : -1.0;
  const double half = (ra / 2.0).sin();
  const double bend = 2.0 * side * to.dec.cos() * half * half;
  const Angle dec = to.dec - side * from.dec;
  // By the poles this angle is near 180 and has lost digits too, but its two terms have not.
  const double sine = dec.cos() > 0.0
                          ? dec.sin()
                          : to.dec.sin() * from.dec.cos() - side * to.dec.cos() * from.dec.sin();
  return {sine + bend * from.dec.sin(), side * to.dec.cos() * ra.sin(),
          side * dec.cos() - bend * from.dec.cos()};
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
