#pragma once

#include <array>
#include <cmath>

namespace attitude {

/// Where the scalar part stands among four stored numbers.
enum class QuaternionOrder { xyzw, wxyz };

/// Four numbers with Hamilton's product. They need not have unit norm or be finite: see Rotation
/// for a value that is always a rotation. In memory they are four doubles, x y z w.
class Quaternion {
 public:
  /// The identity.
  constexpr Quaternion() = default;

  static constexpr Quaternion from_xyzw(double x, double y, double z, double w) {
    return {x, y, z, w};
  }
  static constexpr Quaternion from_wxyz(double w, double x, double y, double z) {
    return {x, y, z, w};
  }
  static constexpr Quaternion from_array(const std::array<double, 4>& v, QuaternionOrder order) {
    return order == QuaternionOrder::xyzw ? from_xyzw(v[0], v[1], v[2], v[3])
                                          : from_wxyz(v[0], v[1], v[2], v[3]);
  }
  /// From the four numbers that SPICE holds for an attitude: scalar first, and sky to body.
  static constexpr Quaternion from_spice(double q0, double q1, double q2, double q3) {
    return {-q1, -q2, -q3, q0};
  }

  constexpr double x() const { return x_; }
  constexpr double y() const { return y_; }
  constexpr double z() const { return z_; }
  constexpr double w() const { return w_; }
  constexpr std::array<double, 4> as_xyzw() const { return {x_, y_, z_, w_}; }
  constexpr std::array<double, 4> as_wxyz() const { return {w_, x_, y_, z_}; }
  constexpr std::array<double, 4> as_array(QuaternionOrder order) const {
    return order == QuaternionOrder::xyzw ? as_xyzw() : as_wxyz();
  }
  /// (w, -x, -y, -z), from which SPICE's q2m makes the C-matrix.
  constexpr std::array<double, 4> as_spice() const { return {w_, -x_, -y_, -z_}; }

  constexpr double dot(const Quaternion& q) const {
    return (x_ * q.x_ + y_ * q.y_) + (z_ * q.z_ + w_ * q.w_);
  }
  constexpr double squared_norm() const { return dot(*this); }
  /// Free of overflow and underflow.
  double norm() const;
  /// This divided by its norm. Throws UsageError if it is zero or not finite.
  Quaternion normalized() const;
  constexpr Quaternion conjugate() const { return {-x_, -y_, -z_, w_}; }
  /// The conjugate over the squared norm. Throws UsageError if this is zero or not finite.
  Quaternion inverse() const;
  Quaternion exp() const;
  /// The principal value, whose vector part is at most pi long; for a negative real number it lies
  /// along x. Throws UsageError if this is zero or not finite.
  Quaternion log() const;
  /// exp(exponent * log). Unlike Rotation::pow it tells q from -q. Throws as log does.
  Quaternion pow(double exponent) const;
  bool is_finite() const {
    return std::isfinite(x_) && std::isfinite(y_) && std::isfinite(z_) && std::isfinite(w_);
  }

  constexpr Quaternion operator-() const { return {-x_, -y_, -z_, -w_}; }
  friend constexpr Quaternion operator+(const Quaternion& a, const Quaternion& b) {
    return {a.x_ + b.x_, a.y_ + b.y_, a.z_ + b.z_, a.w_ + b.w_};
  }
  friend constexpr Quaternion operator-(const Quaternion& a, const Quaternion& b) { return a + -b; }
  friend constexpr Quaternion operator*(const Quaternion& q, double k) {
    return {q.x_ * k, q.y_ * k, q.z_ * k, q.w_ * k};
  }
  friend constexpr Quaternion operator*(double k, const Quaternion& q) { return q * k; }
  friend constexpr Quaternion operator/(const Quaternion& q, double k) {
    return {q.x_ / k, q.y_ / k, q.z_ / k, q.w_ / k};
  }
  /// Hamilton's product. The terms are paired so that conjugate(q) * q has no vector part at all.
  friend constexpr Quaternion operator*(const Quaternion& a, const Quaternion& b) {
    return {(a.w_ * b.x_ + a.x_ * b.w_) + (a.y_ * b.z_ - a.z_ * b.y_),
            (a.w_ * b.y_ + a.y_ * b.w_) + (a.z_ * b.x_ - a.x_ * b.z_),
            (a.w_ * b.z_ + a.z_ * b.w_) + (a.x_ * b.y_ - a.y_ * b.x_),
            (a.w_ * b.w_ - a.x_ * b.x_) - (a.y_ * b.y_ + a.z_ * b.z_)};
  }
  friend constexpr bool operator==(const Quaternion&, const Quaternion&) = default;

 private:
  constexpr Quaternion(double x, double y, double z, double w) : x_(x), y_(y), z_(z), w_(w) {}

  double x_ = 0.0;
  double y_ = 0.0;
  double z_ = 0.0;
  double w_ = 1.0;
};

}  // namespace attitude
