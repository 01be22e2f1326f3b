#include "attitude/sky/pointing.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 6> body_axis_names = {"+X", "+Y", "+Z", "-X", "-Y", "-Z"};
constexpr std::array<std::string_view, 2> roll_sense_names = {"east", "west"};

std::string name_of_direction(const Eigen::Vector3d& v) {
  for (std::size_t i = 0; i < body_axis_names.size(); ++i) {
    if ((v - unit_vector(static_cast<BodyAxis>(i))).norm() < 1e-14) {
      return std::string(body_axis_names[i]);
    }
  }
  return fmt::format("[{:.7f} {:.7f} {:.7f}]", v.x(), v.y(), v.z());
}

}  // namespace

std::string_view to_string(BodyAxis axis) { return body_axis_names.at(static_cast<int>(axis)); }

BodyAxis parse_body_axis(std::string_view text) {
  const std::string signed_text = fmt::format("{}{}", text.size() == 1 ? "+" : "", text);
  return detail::parse_enum<BodyAxis>(signed_text, body_axis_names, "a body axis");
}

Eigen::Vector3d unit_vector(BodyAxis axis) {
  const int index = static_cast<int>(axis);
  return Eigen::Vector3d::Unit(index % 3) * (index < 3 ? 1.0 : -1.0);
}

std::string_view to_string(RollSense sense) { return roll_sense_names.at(static_cast<int>(sense)); }

RollSense parse_roll_sense(std::string_view text) {
  return detail::parse_enum<RollSense>(text, roll_sense_names, "a roll sense");
}

Instrument::Instrument(const Rotation& body_from_instrument, RollSense sense, Angle roll_offset)
    : body_from_instrument_(body_from_instrument), sense_(sense), roll_offset_(roll_offset) {
  if (!std::isfinite(roll_offset.degrees())) throw UsageError("the roll offset is not finite");
}

Instrument Instrument::from_axes(BodyAxis boresight, BodyAxis roll_axis, RollSense sense,
                                 Angle roll_offset) {
  const Eigen::Vector3d z = unit_vector(boresight);
  const Eigen::Vector3d y = unit_vector(roll_axis);
  if (z.dot(y) != 0.0) {
    throw UsageError(
        fmt::format("the roll axis {} lies along the boresight {}; choose one across it",
                    to_string(roll_axis), to_string(boresight)));
  }
  Eigen::Matrix3d axes;
  axes << y.cross(z), y, z;
  return {Rotation::from_matrix(axes), sense, roll_offset};
}

// With sky_from_instrument = Rz(a) Ry(b) Rz(c), RA = a, Dec = 90 - b and PA(+Y) = 90 - c. The
// quaternion holds the half sum of a and c in (z, w), and their half difference in (x, y). At a
// pole one pair vanishes, and whatever angle it then gives has no effect on the rotation.
Pointing Instrument::pointing(const Rotation& sky_from_body) const {
  const auto [x, y, z, w] = (sky_from_body * body_from_instrument_).as_quaternion().as_xyzw();
  const double north = w * w + z * z;
  const double south = x * x + y * y;
  const double half_sum = std::atan2(z, w) * degrees_per_radian;
  const double half_difference = std::atan2(-x, y) * degrees_per_radian;
  const double dec = std::atan2(north - south, 2.0 * std::sqrt(north * south)) * degrees_per_radian;
  const Angle position_angle = Angle::from_degrees((90.0 - half_sum) + half_difference);
  const Angle roll = sense_ == RollSense::east ? position_angle : -position_angle;
  return {Angle::from_degrees(half_sum + half_difference).wrapped(), Angle::from_degrees(dec),
          (roll + roll_offset_).wrapped()};
}

Rotation Instrument::sky_from_body(const Pointing& pointing) const {
  const Angle roll = pointing.roll - roll_offset_;
  const Angle position_angle = sense_ == RollSense::east ? roll : -roll;
  return Rotation::about_z(pointing.ra) * Rotation::about_y(90.0_deg - pointing.dec) *
         Rotation::about_z(90.0_deg - position_angle) * body_from_instrument_.inverse();
}

bool Instrument::same_as(const Instrument& other) const {
  return sense_ == other.sense_ && roll_offset_.wrapped() == other.roll_offset_.wrapped() &&
         angular_distance(body_from_instrument_, other.body_from_instrument_).radians() < 2e-15;
}

std::string Instrument::describe() const {
  const Eigen::Matrix3d axes = body_from_instrument_.as_matrix();
  const double offset = roll_offset_.degrees();
  return fmt::format("boresight {}, roll = {}PA({}){}", name_of_direction(axes.col(2)),
                     sense_ == RollSense::east ? "" : "-", name_of_direction(axes.col(1)),
                     offset == 0.0 ? "" : fmt::format(" {:+} deg", offset));
}

}  // namespace attitude
