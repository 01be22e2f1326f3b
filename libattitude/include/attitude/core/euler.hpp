#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/rotation.hpp"

namespace attitude {

/// Three turns in order, about axes that move with the body (intrinsic) or stay fixed (extrinsic).
/// With angles a, b and c, intrinsic z, y, x is Rz(a) Ry(b) Rx(c), and extrinsic z, y, x is
/// Rx(c) Ry(b) Rz(a). There are 24, and no default. Use one with Rotation::from_euler and as_euler.
class EulerConvention {
 public:
  /// Both throw UsageError if an axis follows itself.
  static EulerConvention intrinsic(Axis first, Axis second, Axis third);
  static EulerConvention extrinsic(Axis first, Axis second, Axis third);
  /// Yaw, pitch and roll about Z, Y and X: intrinsic-zyx.
  static EulerConvention aerospace() { return intrinsic(Axis::z, Axis::y, Axis::x); }
  /// Head (yaw), pitch and roll about Y, X and Z, as in computer graphics: extrinsic-yxz.
  static EulerConvention graphics() { return extrinsic(Axis::y, Axis::x, Axis::z); }

  /// Reads "intrinsic-zyz", "extrinsic-313", "aerospace" or "graphics", in any letter case. Axes
  /// alone are refused, because programs disagree on what they mean. Throws UsageError.
  static EulerConvention parse(std::string_view text);
  static std::vector<EulerConvention> all();

  const std::array<Axis, 3>& axes() const { return axes_; }
  bool is_intrinsic() const { return intrinsic_; }
  /// Such as "intrinsic-zyz".
  std::string name() const;

  friend bool operator==(const EulerConvention&, const EulerConvention&) = default;

 private:
  EulerConvention(const std::array<Axis, 3>& axes, bool intrinsic);

  std::array<Axis, 3> axes_;
  bool intrinsic_;
};

/// In the order of the convention's axes.
struct EulerAngles {
  Angle first;
  Angle second;
  Angle third;
  /// Set by as_euler when the first and third axes are within 1e-7 rad of one line, so that only
  /// the sum or difference of their angles is well determined. At the lock itself `third` is 0.
  bool gimbal_lock = false;
};

}  // namespace attitude
