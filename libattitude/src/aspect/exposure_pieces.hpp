// Exposure is summed over pieces of time in which the livetime is even and every direction follows
// a parabola. The part of a piece in which an angle keeps to a limit then comes from a quadratic
// equation, however small the field or the bin is.
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "attitude/aspect/exposure.hpp"

namespace attitude::detail {

struct ExposurePiece {
  TimeSpan span;  ///< Of no length where the attitude is held.
  double seconds = 0.0;
};

struct PieceLimits {
  /// The smallest angle that must be told from 0 or from 180 degrees, which a parabola does worst.
  Angle finest_angle;
  bool needs_orbit = false;
  bool has_moving_target = false;
};

/// Calls `take` with a few thousand pieces at a time, which do not depend on the number of threads.
/// Returns the seconds that are left out because they lie outside the spans of the orbit.
double for_each_piece_block(const Track& track, std::span<const TimeSpan> spans,
                            const std::optional<Livetime>& livetime, const PieceLimits& limits,
                            const std::function<void(std::span<const ExposurePiece>)>& take);

/// middle + slope w + bend w^2, where w runs over a piece from -1/2 to 1/2.
template <class Value>
struct Parabola {
  Value middle;
  Value slope;
  Value bend;
};

/// A parabola is fitted at w = 0 and at this w on each side. These are Gauss's three points, which
/// keep clear of the ends of the piece, where the attitude may change at once.
inline constexpr double fit_offset = 0.3872983346207417;

/// The three times of each piece, one piece after another.
std::vector<double> fit_times(std::span<const ExposurePiece> pieces);

template <class Value>
Parabola<Value> parabola_through(const Value& early, const Value& middle, const Value& late) {
  return {middle, (late - early) / (2.0 * fit_offset),
          ((early - middle) + (late - middle)) / (2.0 * fit_offset * fit_offset)};
}

/// The values of w at which a parabola is above 0.
class PiecePart {
 public:
  /// The whole piece.
  PiecePart() = default;
  explicit PiecePart(const Parabola<double>& g) {
    // The slightest bend gives a straight line a second root, far outside the piece.
    const double bend = g.bend == 0.0 ? -1e-200 : g.bend;
    is_outside_ = bend > 0.0 ? 1.0 : 0.0;
    const double discriminant = g.slope * g.slope - 4.0 * bend * g.middle;
    if (!(discriminant > 0.0)) return;
    // In this form neither root is the difference of two large numbers.
    const double q = -0.5 * (g.slope + std::copysign(std::sqrt(discriminant), g.slope));
    const double a = std::min(std::max(q / bend, -0.5), 0.5);
    const double b = std::min(std::max(g.middle / q, -0.5), 0.5);
    low_ = std::min(a, b);
    high_ = std::max(a, b);
  }

  /// As a fraction of the piece.
  double length() const { return is_outside_ + sign() * (high_ - low_); }
  double length_shared_with(const PiecePart& other) const {
    const double overlap = std::max(std::min(high_, other.high_) - std::max(low_, other.low_), 0.0);
    return std::max(is_outside_ * other.length() +
                        sign() * (other.is_outside_ * (high_ - low_) + other.sign() * overlap),
                    0.0);
  }

 private:
  double sign() const { return 1.0 - 2.0 * is_outside_; }

  double low_ = 0.0;
  double high_ = 0.0;
  /// 1 if the part is what lies outside the two roots, and 0 if between them. As a number it takes
  /// no branch, which the processor could not predict.
  double is_outside_ = 1.0;
};

/// Unit vectors from the Earth's centre through the spacecraft, in ICRS; NaN without an orbit.
std::vector<Eigen::Vector3d> zenith_vectors(const Track& track, std::span<const double> times);

/// Throws UsageError unless the angle is above 0 and at most 180 degrees.
void check_cone_radius(Angle radius, std::string_view what);

}  // namespace attitude::detail
