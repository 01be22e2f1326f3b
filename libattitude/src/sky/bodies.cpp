#include "attitude/sky/bodies.hpp"

#include <cmath>
#include <unordered_map>

#include "attitude/core/error.hpp"
#include "sky/ephemeris.hpp"

namespace attitude {
namespace {

// The direction from the Earth's centre, and then the distance in km. The Moon shares the Earth's
// motion, whose aberration cancels its part of the light time.
Eigen::Vector4d exact_place(SolarSystemBody body, const Clock& clock, double time) {
  Eigen::Vector4d place = Eigen::Vector4d::Constant(std::nan(""));
  if (!detail::has_ephemeris(clock, time)) return place;
  if (body == SolarSystemBody::moon) {
    const Eigen::Vector3d moon = detail::moon_position(clock, time);
    place << moon.normalized(), moon.norm() * detail::km_per_au;
  } else {
    const detail::EarthState earth = detail::earth_state(clock, time);
    place << detail::seen_by(-earth.from_sun.normalized(), earth.beta),
        earth.from_sun.norm() * detail::km_per_au;
  }
  return place;
}

}  // namespace

std::vector<Eigen::Vector3d> apparent_directions(SolarSystemBody body, const Clock& clock,
                                                 std::span<const double> times) {
  return apparent_directions(body, clock, times, {});
}

std::vector<Eigen::Vector3d> apparent_directions(SolarSystemBody body, const Clock& clock,
                                                 std::span<const double> times,
                                                 std::span<const Eigen::Vector3d> positions,
                                                 std::span<const Eigen::Vector3d> velocities) {
  for (const std::size_t size : {positions.size(), velocities.size()}) {
    if (size != 0 && size != times.size())
      throw UsageError("give a position, and any velocity, for each time");
  }
  // The ephemerides are costly, and a straight line between these knots follows them to 0.05
  // arcsec.
  const double spacing = body == SolarSystemBody::sun ? 21600.0 : 1200.0;
  std::unordered_map<double, Eigen::Vector4d> knots;
  const auto at_knot = [&](double knot) {
    const auto [found, is_new] = knots.try_emplace(knot);
    if (is_new) found->second = exact_place(body, clock, knot * spacing);
    return found->second;
  };
  std::vector<Eigen::Vector3d> directions(times.size(), Eigen::Vector3d::Constant(std::nan("")));
  double knot = std::nan("");
  Eigen::Vector4d before = Eigen::Vector4d::Zero();
  Eigen::Vector4d after = before;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i])) continue;
    if (const double now = std::floor(times[i] / spacing); now != knot) {
      knot = now;
      before = at_knot(knot);
      after = at_knot(knot + 1.0);
    }
    const Eigen::Vector4d between = before + (times[i] / spacing - knot) * (after - before);
    Eigen::Vector3d& seen = directions[i] = between.head<3>();
    seen /= seen.norm();
    if (!positions.empty()) {
      seen -= positions[i] / between.w();
      seen /= seen.norm();
    }
    if (!velocities.empty())
      seen = detail::seen_by(seen, velocities[i] / detail::light_km_per_second);
  }
  return directions;
}

}  // namespace attitude
