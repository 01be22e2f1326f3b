#include "aspect/frames.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"

namespace attitude::detail {

Eigen::Vector3d vector_of_target(const Direction& target) {
  Eigen::Vector3d vector = target.as_vector();
  if (!vector.allFinite() || std::abs(target.dec.degrees()) > 90.0) {
    throw UsageError(fmt::format("RA {} and Dec {} are no position on the sky", target.ra.degrees(),
                                 target.dec.degrees()));
  }
  return vector;
}

std::vector<Eigen::Vector3d> as_seen(const Track& track, std::span<const double> times,
                                     std::vector<Eigen::Vector3d> directions) {
  const AnnualAberration* const aberration = track.aberration();
  for (std::size_t i = 0; i < times.size() && aberration != nullptr; ++i)
    directions[i] = aberration->apparent(directions[i], times[i]);
  return directions;
}

const Clock& clock_for_bodies(const Track& track) {
  if (const auto& clock = track.series().clock()) return *clock;
  throw UsageError(
      "angles to the Sun and the Moon need dates; state the clock with --mjdref and "
      "--time-scale");
}

std::vector<Quaternion> attitudes_at(const Track& track, std::span<const double> times,
                                     TrackOutput more) {
  std::vector<Quaternion> attitudes(times.size());
  more.quaternions = {reinterpret_cast<double*>(attitudes.data()), 4 * times.size()};
  track.evaluate(times, more, 1);
  return attitudes;
}

std::vector<Quaternion> instrument_frames(const Track& track, std::span<const double> times,
                                          std::vector<Quaternion> attitudes) {
  if (!track.has_pointings()) return attitudes;
  if (has_fixed_alignment(track)) {
    const Quaternion alignment = track.body_from_instrument(0.0).as_quaternion();
    for (Quaternion& attitude : attitudes) attitude = attitude * alignment;
    return attitudes;
  }
  for (std::size_t i = 0; i < times.size(); ++i) {
    attitudes[i] = instrument_frame(attitudes[i], track.body_from_instrument(times[i]),
                                    track.aberration(), times[i]);
  }
  return attitudes;
}

}  // namespace attitude::detail
