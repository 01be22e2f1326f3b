#include "convert/form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/core/fit.hpp"
#include "attitude/geometry/movement.hpp"
#include "attitude/io/profile.hpp"
#include "base/log.hpp"
#include "base/numbers.hpp"
#include "core/text.hpp"

namespace attitude::pipeline {
namespace {

constexpr std::array<std::string_view, 9> form_names = {
    "quaternion",      "matrix",        "pointing",     "euler",   "axis-angle",
    "rotation-vector", "lat-lon-angle", "displacement", "movement"};
constexpr std::array<std::size_t, 9> form_sizes = {4, 9, 3, 3, 4, 3, 3, 7, 0};
constexpr std::array<std::string_view, 3> form_orders = {"xyzw", "wxyz", "spice"};

Instrument instrument_named(const std::string& profile) {
  if (profile.empty()) {
    throw UsageError(
        "missions differ in their boresight and roll, so a pointing needs a profile.\nGive "
        "--profile NAME or FILE, or write pointing:NAME.");
  }
  const Profile found = Profile::find(profile);
  for (const char* key : {"realignments", "aberration"}) {
    if (found.get(key))
      warn("setting_not_applied",
           fmt::format("{} in the profile is left out, as it needs a time; see attitude at", key));
  }
  if (const auto instrument = found.instrument()) return *instrument;
  throw UsageError(fmt::format(
      "the profile {} defines no pointing; it needs boresight, roll_axis and roll_sense", profile));
}

}  // namespace

Form::Form(std::string_view text, const FormOptions& options)
    : kind_(detail::parse_enum<Kind>(text.substr(0, text.find(':')), form_names, "a kind")),
      radians_(options.radians),
      nearest_(options.nearest) {
  const std::size_t colon = text.find(':');
  const auto detail_or = [&](const std::string& shared) {
    return colon == std::string_view::npos ? shared : std::string(text.substr(colon + 1));
  };
  if (kind_ == Kind::quaternion || kind_ == Kind::displacement) {
    order_ = detail::parse_enum<Order>(detail_or(options.order), form_orders, "an order");
  } else if (kind_ == Kind::pointing) {
    instrument_ = instrument_named(detail_or(options.profile));
  } else if (kind_ == Kind::euler) {
    if (detail_or(options.euler).empty()) {
      throw UsageError(
          "there are 24 conventions of Euler angles, and no default.\nGive one, as in "
          "--euler-convention "
          "intrinsic-zyz or euler:aerospace.");
    }
    convention_ = EulerConvention::parse(detail_or(options.euler));
  } else if (colon != std::string_view::npos) {
    throw UsageError(fmt::format("{} takes nothing after a colon", text.substr(0, colon)));
  }
}

std::size_t Form::size() const { return form_sizes.at(static_cast<int>(kind_)); }

Angle Form::angle(double number) const {
  return radians_ ? Angle::from_radians(number) : Angle::from_degrees(number);
}

double Form::number(Angle angle) const { return radians_ ? angle.radians() : angle.degrees(); }

std::vector<double> Form::numbers_in(std::string text) const {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c == ',' || std::isspace(c); }, ' ');
  std::vector<double> numbers;
  for (const std::string_view word : detail::words(text)) {
    try {
      numbers.push_back(parse_real(word));
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("value {}: {}", numbers.size() + 1, error.what()));
    }
  }
  if (numbers.size() != size()) {
    throw UsageError(fmt::format("{} takes {} numbers, and got {}",
                                 form_names.at(static_cast<int>(kind_)), size(), numbers.size()));
  }
  return numbers;
}

Rotation Form::read_quaternion(const double* numbers, std::vector<std::string>& warnings) const {
  const auto make = order_ == Order::xyzw   ? Quaternion::from_xyzw
                    : order_ == Order::wxyz ? Quaternion::from_wxyz
                                            : Quaternion::from_spice;
  const Quaternion q = make(numbers[0], numbers[1], numbers[2], numbers[3]);
  if (std::abs(q.norm() - 1.0) > 1e-3)
    warnings.push_back(fmt::format("the quaternion has norm {:.6g}, and was normalised", q.norm()));
  return Rotation::from_quaternion(q);
}

std::vector<double> Form::write_quaternion(const Rotation& rotation) const {
  const Quaternion& given = rotation.as_quaternion();
  const Quaternion q = given.w() < 0.0 ? -given : given;
  const std::array<double, 4> numbers = order_ == Order::xyzw   ? q.as_xyzw()
                                        : order_ == Order::wxyz ? q.as_wxyz()
                                                                : q.as_spice();
  return {numbers.begin(), numbers.end()};
}

Remarked<Displacement> Form::read(const std::string& text) const {
  if (kind_ == Kind::movement) return {parse_movements(text)};
  const std::vector<double> v = numbers_in(text);
  const Eigen::Vector3d head(v.data());
  std::vector<std::string> warnings;
  Rotation rotation;
  switch (kind_) {
    case Kind::quaternion:
    case Kind::displacement:
      rotation = read_quaternion(&v[v.size() - 4], warnings);
      break;
    case Kind::matrix: {
      const Eigen::Matrix3d matrix = Eigen::Matrix3d(v.data()).transpose();
      rotation = nearest_ ? nearest_rotation(matrix) : Rotation::from_matrix(matrix);
      if (const double moved = (rotation.as_matrix() - matrix).cwiseAbs().maxCoeff(); moved > 1e-3)
        warnings.push_back(fmt::format("the nearest rotation changes an element by {:.3g}", moved));
      break;
    }
    case Kind::pointing:
      if (std::abs(angle(v[1]).degrees()) > 90.0) {
        throw UsageError(
            fmt::format("value 2: Dec {} is beyond a pole; the order is RA, Dec, roll", v[1]));
      }
      rotation = instrument_->sky_from_body({angle(v[0]), angle(v[1]), angle(v[2])});
      break;
    case Kind::euler:
      rotation = Rotation::from_euler(*convention_, {angle(v[0]), angle(v[1]), angle(v[2])});
      break;
    case Kind::axis_angle:
      rotation = Rotation::from_axis_angle(head, angle(v[3]));
      break;
    case Kind::rotation_vector:
      if (!head.isZero(0.0))
        rotation = Rotation::from_axis_angle(head, angle(std::hypot(v[0], v[1], v[2])));
      break;
    case Kind::lat_lon_angle:
      rotation = Rotation::from_lat_lon_angle({angle(v[0]), angle(v[1]), angle(v[2])});
      break;
    case Kind::movement:
      break;
  }
  return {{kind_ == Kind::displacement ? head : Eigen::Vector3d(0.0, 0.0, 0.0), rotation},
          warnings};
}

Remarked<std::vector<double>> Form::write(const Displacement& value) const {
  const Rotation& rotation = value.rotation();
  std::vector<double> v;
  std::vector<std::string> warnings;
  const auto [axis, turn] = rotation.as_axis_angle();
  switch (kind_) {
    case Kind::quaternion:
      v = write_quaternion(rotation);
      break;
    case Kind::displacement:
      v = write_quaternion(rotation);
      v.insert(v.begin(), value.translation().begin(), value.translation().end());
      break;
    case Kind::matrix: {
      const Eigen::Matrix3d by_rows = rotation.as_matrix().transpose();
      v.assign(by_rows.data(), by_rows.data() + 9);
      break;
    }
    case Kind::pointing: {
      const auto [ra, dec, roll] = instrument_->pointing(rotation);
      v = {number(ra), number(dec), number(roll)};
      break;
    }
    case Kind::euler: {
      const EulerAngles angles = rotation.as_euler(*convention_);
      v = {number(angles.first), number(angles.second), number(angles.third)};
      if (angles.gimbal_lock) {
        warnings.emplace_back(
            "gimbal lock: only the sum or difference of the first and third angles has a meaning");
      }
      break;
    }
    case Kind::axis_angle:
      v = {axis.x(), axis.y(), axis.z(), number(turn)};
      break;
    case Kind::rotation_vector:
      for (const double element : axis) v.push_back(element * number(turn));
      break;
    case Kind::lat_lon_angle: {
      const LatLonAngle angles = rotation.as_lat_lon_angle();
      v = {number(angles.latitude), number(angles.longitude), number(angles.angle)};
      break;
    }
    case Kind::movement:
      break;
  }
  for (double& element : v) element += 0.0;  // Which turns -0 into 0.
  return {v, warnings};
}

Json Form::as_json(const Displacement& value) const {
  const std::vector<double> v = write(value).value;
  const auto part = [&v](int first, int count) {
    return std::vector<double>(v.begin() + first, v.begin() + first + count);
  };
  const std::string order(form_orders.at(static_cast<int>(order_)));
  switch (kind_) {
    case Kind::quaternion:
      return {{"quaternion", v}, {"order", order}};
    case Kind::displacement:
      return {{"translation", part(0, 3)}, {"quaternion", part(3, 4)}, {"order", order}};
    case Kind::matrix:
      return {{"matrix", std::array{part(0, 3), part(3, 3), part(6, 3)}}};
    case Kind::pointing:
      return {{"ra", v[0]}, {"dec", v[1]}, {"roll", v[2]}};
    case Kind::euler:
      return {{"euler", v},
              {"convention", convention_->name()},
              {"gimbal_lock", value.rotation().as_euler(*convention_).gimbal_lock}};
    case Kind::axis_angle:
      return {{"axis", part(0, 3)}, {"angle", v[3]}};
    case Kind::rotation_vector:
      return {{"rotation_vector", v}};
    case Kind::lat_lon_angle:
      return {{"latitude", v[0]}, {"longitude", v[1]}, {"angle", v[2]}};
    case Kind::movement:
      break;
  }
  return nullptr;
}

}  // namespace attitude::pipeline
