#include "attitude/aspect/angles.hpp"

#include "aspect/formulas.hpp"
#include "aspect/frames.hpp"

namespace attitude {
namespace detail::formula {
namespace {

std::vector<double> from_boresight(const Scene& scene, const Vectors& seen) {
  return of_pairs(scene.boresights(), seen, degrees_between);
}

}  // namespace

std::vector<double> off_axis(const Scene& scene) { return from_boresight(scene, scene.targets()); }

std::vector<double> sun_angle(const Scene& scene) {
  scene.track.require_pointings();
  return from_boresight(scene, Target(MovingTarget::sun).directions(scene.track, scene.times));
}

std::vector<double> moon_angle(const Scene& scene) {
  scene.track.require_pointings();
  return from_boresight(scene, Target(MovingTarget::moon).directions(scene.track, scene.times));
}

std::vector<double> phi(const Scene& scene) {
  const std::vector<Quaternion> frames = scene.instrument_frames();
  const Vectors seen = scene.targets();
  std::vector<double> angles(seen.size());
  for (std::size_t i = 0; i < seen.size(); ++i)
    angles[i] = longitude_of(matrix_of(frames[i]).transpose() * seen[i]);
  return angles;
}

std::vector<double> euler(const Scene& scene) {
  const EulerConvention convention = scene.inputs.euler.value_or(EulerConvention::aerospace());
  std::vector<double> angles(3 * scene.times.size(), std::nan(""));
  const std::vector<Quaternion> attitudes = attitudes_at(scene.track, scene.times);
  for (std::size_t i = 0; i < attitudes.size(); ++i) {
    if (!attitudes[i].is_finite()) continue;
    const EulerAngles found = Rotation::from_quaternion(attitudes[i]).as_euler(convention);
    angles[3 * i] = found.first.degrees();
    angles[3 * i + 1] = found.second.degrees();
    angles[3 * i + 2] = found.third.degrees();
  }
  return angles;
}

}  // namespace detail::formula

std::vector<double> off_axis_angles(const Track& track, std::span<const double> times,
                                    const Direction& target) {
  return detail::in_blocks<detail::formula::off_axis>(track, times, {target});
}

std::vector<double> sun_angles(const Track& track, std::span<const double> times) {
  return detail::in_blocks<detail::formula::sun_angle>(track, times, {});
}

std::vector<double> moon_angles(const Track& track, std::span<const double> times) {
  return detail::in_blocks<detail::formula::moon_angle>(track, times, {});
}

}  // namespace attitude
