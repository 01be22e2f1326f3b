#pragma once

#include <Eigen/Core>
#include <string>
#include <string_view>

#include "attitude/core/angle.hpp"
#include "attitude/core/rotation.hpp"

namespace attitude {

/// One of the six ends of the body's axes.
enum class BodyAxis { plus_x, plus_y, plus_z, minus_x, minus_y, minus_z };

/// "+X" to "-Z". Parsing also takes "x". It throws UsageError for anything else.
std::string_view to_string(BodyAxis axis);
BodyAxis parse_body_axis(std::string_view text);
Eigen::Vector3d unit_vector(BodyAxis axis);

/// The way roll grows, from north: through east, as a position angle does, or through west.
enum class RollSense { east, west };

std::string_view to_string(RollSense sense);
RollSense parse_roll_sense(std::string_view text);

/// Where a boresight points, and the roll about it. The roll's meaning is the Instrument's.
struct Pointing {
  Angle ra;
  Angle dec;
  Angle roll;
};

/// What turns the body's attitude into three angles: a frame fixed to the body, whose +Z is the
/// boresight and whose +Y is the roll axis, and a way to count roll. With PA the position angle of
/// the roll axis, roll = PA + offset for RollSense::east, and -PA + offset for RollSense::west.
class Instrument {
 public:
  Instrument(const Rotation& body_from_instrument, RollSense sense, Angle roll_offset = {});

  /// Throws UsageError unless the two axes are at right angles.
  static Instrument from_axes(BodyAxis boresight, BodyAxis roll_axis, RollSense sense,
                              Angle roll_offset = {});

  /// RA and roll are in [0, 360). At a pole only their sum or difference has a meaning; the three
  /// angles still rebuild the rotation exactly.
  Pointing pointing(const Rotation& sky_from_body) const;
  /// The attitude that has this pointing. Throws UsageError if an angle is not finite.
  Rotation sky_from_body(const Pointing& pointing) const;

  const Rotation& body_from_instrument() const { return body_from_instrument_; }
  RollSense roll_sense() const { return sense_; }
  Angle roll_offset() const { return roll_offset_; }

  /// Whether the two give the same angles, to within rounding.
  bool same_as(const Instrument& other) const;
  /// Such as "boresight +X, roll = -PA(+Z)".
  std::string describe() const;

 private:
  Rotation body_from_instrument_;
  RollSense sense_;
  Angle roll_offset_;
};

}  // namespace attitude
