#include "attitude/aspect/angles.hpp"

#include "aspect/frames.hpp"
#include "attitude/core/error.hpp"
#include "attitude/sky/bodies.hpp"
#include "core/parallel.hpp"

namespace attitude {
namespace {

// `directions` gives, for some times, where the thing is seen at each.
template <class Directions>
std::vector<double> angles_from_boresight(const Track& track, std::span<const double> times,
                                          const Directions& directions) {
  track.require_pointings();
  std::vector<double> angles(times.size());
  detail::for_each_chunk(
      times.size(), 16384, track.options().threads, [&](const detail::Chunk& chunk) {
        const auto some = times.subspan(chunk.begin, chunk.size());
        const std::vector<Quaternion> attitudes = track.quaternions(some);
        const std::vector<Eigen::Vector3d> seen = directions(some);
        const bool is_realigned = !track.options().realignments.empty();
        Quaternion alignment = track.body_from_instrument(some[0]).as_quaternion();
        for (std::size_t i = 0; i < some.size(); ++i) {
          if (is_realigned) alignment = track.body_from_instrument(some[i]).as_quaternion();
          angles[chunk.begin + i] =
              detail::radians_between(detail::boresight_of(attitudes[i] * alignment), seen[i]) *
              degrees_per_radian;
        }
      });
  return angles;
}

std::vector<double> angles_to_body(const Track& track, std::span<const double> times,
                                   SolarSystemBody body) {
  const auto& clock = track.series().clock();
  if (!clock) {
    throw UsageError(
        "angles to the Sun and the Moon need dates; state the clock with --mjdref and "
        "--time-scale");
  }
  return angles_from_boresight(track, times, [&](std::span<const double> some) {
    return apparent_directions(body, *clock, some);
  });
}

}  // namespace

std::vector<double> off_axis_angles(const Track& track, std::span<const double> times,
                                    const Direction& target) {
  const Eigen::Vector3d catalogue = detail::vector_of_target(target);
  return angles_from_boresight(track, times, [&](std::span<const double> some) {
    std::vector<Eigen::Vector3d> seen(some.size(), catalogue);
    const AnnualAberration* const aberration = track.aberration();
    for (std::size_t i = 0; i < some.size() && aberration != nullptr; ++i)
      seen[i] = aberration->apparent(catalogue, some[i]);
    return seen;
  });
}

std::vector<double> sun_angles(const Track& track, std::span<const double> times) {
  return angles_to_body(track, times, SolarSystemBody::sun);
}

std::vector<double> moon_angles(const Track& track, std::span<const double> times) {
  return angles_to_body(track, times, SolarSystemBody::moon);
}

}  // namespace attitude
