// The WGS84 ellipsoid, and regions on it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/orbit/earth.hpp"
#include "core/text.hpp"
#include "orbit/constants.hpp"

namespace attitude {

// Bowring (1976), Survey Review 23, 323 (from memory). Two rounds of it reach the rounding.
Geodetic Geodetic::from_itrf(const Eigen::Vector3d& position) {
  constexpr double a = earth_radius_km;
  constexpr double b = detail::polar_radius_km;
  const double p = position.head<2>().norm();
  // Each is a cosine and a sine, which spares the trigonometric functions.
  Eigen::Vector2d reduced(b * p, a * position.z());
  Eigen::Vector2d normal;
  for (int round = 0; round < 2; ++round) {
    const Eigen::Array2d cubes = (reduced / reduced.norm()).array().cube();
    normal = {p - (a * a - b * b) / a * cubes.x(), position.z() + (a * a - b * b) / b * cubes.y()};
    reduced = {a * normal.x(), b * normal.y()};
  }
  normal /= normal.norm();
  return {Angle::from_radians(std::atan2(normal.y(), normal.x())),
          Angle::from_radians(std::atan2(position.y(), position.x())).wrapped(),
          p * normal.x() + position.z() * normal.y() -
              Eigen::Vector2d(a * normal.x(), b * normal.y()).norm()};
}

Eigen::Vector3d ground_point(const Eigen::Vector3d& position, const Eigen::Vector3d& direction) {
  // On these axes the ellipsoid is the unit sphere.
  const Eigen::Vector3d axes(earth_radius_km, earth_radius_km, detail::polar_radius_km);
  const Eigen::Vector3d from = position.cwiseQuotient(axes);
  const Eigen::Vector3d along = direction.cwiseQuotient(axes);
  const double outside = from.squaredNorm() - 1.0;
  const double towards = -from.dot(along);
  const double discriminant = towards * towards - along.squaredNorm() * outside;
  if (!(towards > 0.0 && discriminant >= 0.0 && outside >= 0.0))
    return Eigen::Vector3d::Constant(std::nan(""));
  return position + direction * (outside / (towards + std::sqrt(discriminant)));
}

GroundRegion::GroundRegion(std::string name, std::vector<Corner> corners)
    : name_(std::move(name)), corners_(std::move(corners)) {
  for (const auto& [longitude, latitude] : corners_) {
    if (!(std::abs(longitude) <= 720.0 && std::abs(latitude) <= 90.0))
      throw UsageError(fmt::format(
          "longitude {} and latitude {} are no place on the ground; give degrees, longitude first",
          longitude, latitude));
  }
  const auto is_same = [](const Corner& a, const Corner& b) {
    return a.longitude == b.longitude && a.latitude == b.latitude;
  };
  corners_.erase(std::unique(corners_.begin(), corners_.end(), is_same), corners_.end());
  if (corners_.size() > 1 && is_same(corners_.front(), corners_.back())) corners_.pop_back();
  if (corners_.size() < 3)
    throw UsageError(fmt::format("a region needs 3 corners or more, and has {}", corners_.size()));

  const Corner first = corners_.front();
  corners_.push_back(first);
  double given = first.longitude;
  double turns = 0.0;
  double latitudes = 0.0;  // Their integral over longitude.
  for (std::size_t i = 1; i < corners_.size(); ++i) {
    const double step = corners_[i].longitude - given;
    given = corners_[i].longitude;
    if (std::abs(step) != 360.0) turns -= std::round((step - std::remainder(step, 360.0)) / 360.0);
    corners_[i].longitude += 360.0 * turns;
    latitudes += (corners_[i].latitude + corners_[i - 1].latitude) *
                 (corners_[i].longitude - corners_[i - 1].longitude);
  }
  // A ring whose last corner repeats the first 360 degrees on is closed over the pole too.
  const Corner before_last = corners_[corners_.size() - 2];
  if (turns == 0.0 && before_last.latitude == first.latitude && std::abs(first.latitude) < 90.0 &&
      std::abs(before_last.longitude - first.longitude) == 360.0 &&
      corners_[corners_.size() - 3].longitude != before_last.longitude) {
    corners_.pop_back();
    latitudes += 2.0 * first.latitude * (before_last.longitude - first.longitude);
  }
  if (const double around = corners_.back().longitude - first.longitude; around == 0.0) {
    corners_.pop_back();
  } else {
    const double pole = std::copysign(90.0, latitudes / around);
    corners_.insert(corners_.end(), {{first.longitude + around, pole}, {first.longitude, pole}});
  }
  const auto [west, east] = std::ranges::minmax(corners_, {}, &Corner::longitude);
  west_ = west.longitude;
  east_ = east.longitude;
}

// A point is inside if an odd number of edges lie to its north.
bool GroundRegion::contains(Angle longitude, Angle latitude) const {
  const double y = latitude.degrees();
  const double first = west_ + (longitude - Angle::from_degrees(west_)).wrapped().degrees();
  bool is_inside = false;
  for (int turn = 0; first + 360.0 * turn < east_; ++turn) {
    const double x = first + 360.0 * turn;
    const Corner* from = &corners_.back();
    for (const Corner& to : corners_) {
      if ((from->longitude <= x) != (to.longitude <= x)) {
        const double part = (x - from->longitude) / (to.longitude - from->longitude);
        is_inside ^= from->latitude + part * (to.latitude - from->latitude) >= y;
      }
      from = &to;
    }
  }
  return is_inside;
}

bool GroundRegion::is_saa() const {
  std::string letters = detail::to_upper(name_);
  std::ranges::replace_if(
      letters, [](char c) { return c < 'A' || c > 'Z'; }, ' ');
  // Where the field is weakest at the height of low orbits (from memory).
  constexpr Corner centre{-50.0, -25.0};
  return std::ranges::count(detail::words(letters), "SAA") > 0 ||
         (east_ - west_ < 180.0 &&
          contains(Angle::from_degrees(centre.longitude), Angle::from_degrees(centre.latitude)));
}

}  // namespace attitude
