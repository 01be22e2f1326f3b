#include "attitude/sky/bodies.hpp"

#include <cmath>
#include <unordered_map>

#include "sky/ephemeris.hpp"

namespace attitude {
namespace {

// The Moon shares the Earth's motion, whose aberration cancels its part of the light time.
Eigen::Vector3d exact_direction(SolarSystemBody body, const Clock& clock, double time) {
  if (!detail::has_ephemeris(clock, time)) return Eigen::Vector3d::Constant(std::nan(""));
  if (body == SolarSystemBody::moon) return detail::moon_position(clock, time).normalized();
  const detail::EarthState earth = detail::earth_state(clock, time);
  return detail::seen_by(-earth.from_sun.normalized(), earth.beta);
}

}  // namespace

std::vector<Eigen::Vector3d> apparent_directions(SolarSystemBody body, const Clock& clock,
                                                 std::span<const double> times) {
  // The ephemerides are costly, and a straight line between these knots follows them to 0.05
  // arcsec.
  const double spacing = body == SolarSystemBody::sun ? 21600.0 : 1200.0;
  std::unordered_map<double, Eigen::Vector3d> knots;
  const auto at_knot = [&](double knot) {
    const auto [found, is_new] = knots.try_emplace(knot);
    if (is_new) found->second = exact_direction(body, clock, knot * spacing);
    return found->second;
  };
  std::vector<Eigen::Vector3d> directions(times.size(), Eigen::Vector3d::Constant(std::nan("")));
  double knot = std::nan("");
  Eigen::Vector3d before = Eigen::Vector3d::Zero();
  Eigen::Vector3d after = before;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!std::isfinite(times[i])) continue;
    if (const double now = std::floor(times[i] / spacing); now != knot) {
      knot = now;
      before = at_knot(knot);
      after = at_knot(knot + 1.0);
    }
    const Eigen::Vector3d between = before + (times[i] / spacing - knot) * (after - before);
    directions[i] = between / between.norm();
  }
  return directions;
}

}  // namespace attitude
