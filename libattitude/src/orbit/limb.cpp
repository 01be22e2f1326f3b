#include "orbit/limb.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "attitude/orbit/earth.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// The greatest value of a function that has one peak between `low` and `high`, by golden section.
template <class Function>
double peak_between(const Function& value, double low, double high) {
  constexpr int rounds = 32;  // They narrow it 5 million times.
  constexpr double part = std::numbers::phi - 1.0;
  double left = high - part * (high - low);
  double right = low + part * (high - low);
  double at_left = value(left);
  double at_right = value(right);
  for (int round = 0; round < rounds; ++round) {
    if (at_left > at_right) {
      high = std::exchange(right, left);
      left = high - part * (high - low);
      at_right = std::exchange(at_left, value(left));
    } else {
      low = std::exchange(left, right);
      right = low + part * (high - low);
      at_left = std::exchange(at_right, value(right));
    }
  }
  return std::max(at_left, at_right);
}

// The cosine of the least angle to the visible arc of the terminator. `from` is in Earth radii, and
// `middle` is the point of the terminator that is nearest to it.
double nearest_on_terminator(const Vector3d& from, const Vector3d& direction,
                             const Vector3d& middle, const Vector3d& sideways) {
  // The arc's points go by the tangent of half their angle from its middle.
  const auto cosine = [&](double t) {
    const Vector3d ray = ((1.0 - t * t) * middle + 2.0 * t * sideways) / (1.0 + t * t) - from;
    return ray.dot(direction) / ray.norm();
  };
  const double reach = std::sqrt((from.dot(middle) - 1.0) / (from.dot(middle) + 1.0));
  // The arc is seen as part of an ellipse, so the cosine has at most two peaks.
  constexpr std::size_t pieces = 16;
  const auto point = [reach](std::size_t k) {
    return reach * (2.0 * static_cast<double>(k) / pieces - 1.0);
  };
  std::array<double, pieces + 1> tried{};
  for (std::size_t k = 0; k <= pieces; ++k) tried.at(k) = cosine(point(k));
  double best = -1.0;
  for (std::size_t k = 0; k <= pieces; ++k) {
    const std::size_t before = k == 0 ? k : k - 1;
    const std::size_t after = std::min(k + 1, pieces);
    if (tried.at(k) >= tried.at(before) && tried.at(k) >= tried.at(after))
      best = std::max({best, tried.at(k), peak_between(cosine, point(before), point(after))});
  }
  return std::min(best, 1.0);
}

}  // namespace

double zenith_angle(const Vector3d& position, const Vector3d& direction) {
  return std::atan2(position.cross(direction).norm(), position.dot(direction)) * degrees_per_radian;
}

double limb_elevation(const Vector3d& position, const Vector3d& direction) {
  // Near a pole, a position can be above the ground and yet inside the sphere.
  const double disc = std::asin(std::min(earth_radius_km / position.norm(), 1.0));
  return 180.0 - zenith_angle(position, direction) - disc * degrees_per_radian;
}

// The sunlit surface is bounded by the lit part of the limb and by the terminator. If the nearest
// point of the limb is dark, the nearest lit one is an end of the terminator.
double bright_earth_angle(const Vector3d& position, const Vector3d& direction,
                          const Vector3d& sun) {
  if (!(position + direction + sun).allFinite()) return std::nan("");
  const Vector3d up = position.normalized();
  const double distance = std::max(position.norm() / earth_radius_km, 1.0 + 1e-9);
  const Vector3d from = distance * up;
  const double elevation = limb_elevation(position, direction);
  const Vector3d level = direction - direction.dot(up) * up;
  const Vector3d on_limb =
      up / distance + std::sqrt(1.0 - 1.0 / (distance * distance)) *
                          (level.norm() > 1e-12 ? level.normalized() : up.unitOrthogonal());
  double least = on_limb.dot(sun) >= 0.0 ? std::abs(elevation) : no_bright_earth;
  if (elevation >= 0.0 && least != no_bright_earth) return least;
  if (elevation < 0.0) {
    const double along = -from.dot(direction);
    const double depth = std::sqrt(std::max(along * along - distance * distance + 1.0, 0.0));
    if ((from + (along - depth) * direction).dot(sun) >= 0.0) return 0.0;
  }
  if (const Vector3d across = from - from.dot(sun) * sun; across.norm() > 1.0) {
    const Vector3d middle = across.normalized();
    least = std::min(least,
                     std::acos(nearest_on_terminator(from, direction, middle, sun.cross(middle))) *
                         degrees_per_radian);
  }
  return least;
}

}  // namespace attitude::detail
