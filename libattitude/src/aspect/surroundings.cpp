// The quantities that need to know where the spacecraft is.
#include <cmath>

#include "aspect/formulas.hpp"
#include "aspect/frames.hpp"
#include "attitude/sky/bodies.hpp"
#include "orbit/earth_frames.hpp"
#include "orbit/limb.hpp"

namespace attitude::detail::formula {
namespace {

std::vector<double> components_of(const Vectors& vectors) {
  std::vector<double> values(3 * vectors.size());
  for (std::size_t i = 0; i < vectors.size(); ++i)
    Eigen::Vector3d::Map(&values[3 * i]) = vectors[i];
  return values;
}

template <class Function>
std::vector<double> of_places(const std::vector<Geodetic>& places, Function function) {
  std::vector<double> values(places.size());
  std::ranges::transform(places, values.begin(), function);
  return values;
}

double latitude_in_degrees(const Geodetic& place) { return place.latitude.degrees(); }
double longitude_in_degrees(const Geodetic& place) { return place.longitude.degrees(); }

std::vector<Geodetic> places_below(const Scene& scene) {
  return scene.track.orbit().geodetic(scene.times);
}

std::vector<Geodetic> places_seen(const Scene& scene) {
  const Vectors boresights = scene.boresights();
  const Vectors positions = scene.positions();
  EarthFrames::Cursor earth(scene.track.orbit().earth_frames());
  std::vector<Geodetic> places(positions.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Eigen::Matrix3d itrf_from_icrs =
        earth.itrf_from_icrs(positions[i].allFinite() ? scene.times[i] : std::nan(""));
    places[i] = Geodetic::from_itrf(
        ground_point(itrf_from_icrs * positions[i], itrf_from_icrs * boresights[i]));
  }
  return places;
}

}  // namespace

std::vector<double> position(const Scene& scene) { return components_of(scene.positions()); }
std::vector<double> velocity(const Scene& scene) { return components_of(scene.velocities()); }

std::vector<double> latitude(const Scene& scene) {
  return of_places(places_below(scene), latitude_in_degrees);
}
std::vector<double> longitude(const Scene& scene) {
  return of_places(places_below(scene), longitude_in_degrees);
}
std::vector<double> altitude(const Scene& scene) {
  return of_places(places_below(scene), [](const Geodetic& place) { return place.altitude_km; });
}

std::vector<double> ground_latitude(const Scene& scene) {
  return of_places(places_seen(scene), latitude_in_degrees);
}
std::vector<double> ground_longitude(const Scene& scene) {
  return of_places(places_seen(scene), longitude_in_degrees);
}

std::vector<double> in_region(const Scene& scene) {
  return of_places(places_below(scene), [&scene](const Geodetic& place) {
    if (std::isnan(place.altitude_km)) return place.altitude_km;
    return static_cast<double>(
        std::ranges::any_of(scene.inputs.regions, [&place](const GroundRegion& region) {
          return region.contains(place.longitude, place.latitude);
        }));
  });
}

std::vector<double> elevation(const Scene& scene) {
  return of_pairs(scene.positions(), scene.boresights(), limb_elevation);
}
std::vector<double> target_elevation(const Scene& scene) {
  return of_pairs(scene.positions(), scene.targets(), limb_elevation);
}
std::vector<double> zenith(const Scene& scene) {
  return of_pairs(scene.positions(), scene.boresights(), zenith_angle);
}
std::vector<double> target_zenith(const Scene& scene) {
  return of_pairs(scene.positions(), scene.targets(), zenith_angle);
}

std::vector<double> ram_angle(const Scene& scene) {
  return of_pairs(scene.velocities(), scene.boresights(),
                  [](const Eigen::Vector3d& v, const Eigen::Vector3d& boresight) {
                    return degrees_between(v / v.norm(), boresight);
                  });
}

std::vector<double> bright_earth(const Scene& scene) {
  const Vectors positions = scene.positions();
  const Vectors boresights = scene.boresights();
  const Vectors sun =
      apparent_directions(SolarSystemBody::sun, clock_for_bodies(scene.track), scene.times);
  std::vector<double> angles(sun.size());
  for (std::size_t i = 0; i < sun.size(); ++i)
    angles[i] = bright_earth_angle(positions[i], boresights[i], sun[i]);
  return angles;
}

std::vector<double> sunlit(const Scene& scene) {
  const Vectors positions = scene.positions();
  const Vectors sun = apparent_directions(SolarSystemBody::sun, clock_for_bodies(scene.track),
                                          scene.times, positions);
  std::vector<double> values = of_pairs(positions, sun, limb_elevation);
  for (double& value : values) value = std::isnan(value) ? value : static_cast<double>(value > 0.0);
  return values;
}

}  // namespace attitude::detail::formula
