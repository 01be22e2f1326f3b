#pragma once

#include <compare>
#include <numbers>

namespace attitude {

inline constexpr double degrees_per_radian = 180.0 / std::numbers::pi;
inline constexpr double radians_per_degree = std::numbers::pi / 180.0;
inline constexpr double arcsec_per_radian = 648000.0 / std::numbers::pi;

/// An angle. It remembers whether it was given in degrees or in radians, so it comes back in that
/// unit bit for bit, and the sine and cosine of 90 degrees are exact.
class Angle {
 public:
  constexpr Angle() = default;

  static constexpr Angle from_radians(double value) { return {value, false}; }
  static constexpr Angle from_degrees(double value) { return {value, true}; }
  static constexpr Angle from_arcsec(double value) { return {value / 3600.0, true}; }

  constexpr double radians() const { return in_degrees_ ? value_ * radians_per_degree : value_; }
  constexpr double degrees() const { return in_degrees_ ? value_ : value_ * degrees_per_radian; }
  constexpr double arcsec() const { return value_ * (in_degrees_ ? 3600.0 : arcsec_per_radian); }

  double sin() const;
  double cos() const;

  /// The same direction, in [0, 360) degrees.
  Angle wrapped() const;

  constexpr Angle operator-() const { return {-value_, in_degrees_}; }
  friend constexpr Angle operator+(Angle a, Angle b) {
    if (a.in_degrees_ && b.in_degrees_) return from_degrees(a.value_ + b.value_);
    return from_radians(a.radians() + b.radians());
  }
  friend constexpr Angle operator-(Angle a, Angle b) { return a + -b; }
  friend constexpr Angle operator*(Angle a, double k) { return {a.value_ * k, a.in_degrees_}; }
  friend constexpr Angle operator*(double k, Angle a) { return a * k; }
  friend constexpr Angle operator/(Angle a, double k) { return {a.value_ / k, a.in_degrees_}; }
  friend constexpr std::partial_ordering operator<=>(Angle a, Angle b) {
    return a.in_degrees_ && b.in_degrees_ ? a.value_ <=> b.value_ : a.radians() <=> b.radians();
  }
  friend constexpr bool operator==(Angle a, Angle b) { return std::is_eq(a <=> b); }

 private:
  constexpr Angle(double value, bool in_degrees) : value_(value), in_degrees_(in_degrees) {}

  double value_ = 0.0;
  bool in_degrees_ = true;
};

inline namespace literals {

constexpr Angle operator""_deg(long double v) {
  return Angle::from_degrees(static_cast<double>(v));
}
constexpr Angle operator""_rad(long double v) {
  return Angle::from_radians(static_cast<double>(v));
}
constexpr Angle operator""_arcsec(long double v) {
  return Angle::from_arcsec(static_cast<double>(v));
}

}  // namespace literals
}  // namespace attitude
