#include "attitude/aspect/dwell.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "aspect/frames.hpp"
#include "aspect/slices.hpp"
#include "attitude/aspect/mean.hpp"
#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// Calls `visit` with the boresight's offset to the west and the north, in radians, and its seconds.
template <class Visit>
void for_each_offset(const Track& track, std::span<const TimeSpan> spans, const Direction& centre,
                     const detail::Slicing& slicing, std::initializer_list<double> fractions,
                     const Visit& visit) {
  const Eigen::Vector3d middle = detail::vector_of_target(centre);
  const Eigen::Vector3d west(centre.ra.sin(), -centre.ra.cos(), 0.0);
  const Eigen::Vector3d north = west.cross(middle);
  detail::for_each_slice_block(track, spans, slicing, [&](std::span<const TimeSpan> slices) {
    const std::vector<double> times = detail::times_in_slices(slices, fractions);
    const auto frames = detail::instrument_frames(track, times, track.quaternions(times));
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Eigen::Vector3d seen = detail::boresight_of(frames[i]);
      const Eigen::Vector2d across(seen.dot(west), seen.dot(north));
      const double sine = across.norm();
      const Eigen::Vector2d way =
          sine > 0.0 ? Eigen::Vector2d(across / sine) : Eigen::Vector2d::UnitY();
      visit(way * std::atan2(sine, seen.dot(middle)), slices[i / fractions.size()].duration());
    }
  });
}

Direction mean_direction(const Track& track, std::span<const TimeSpan> spans) {
  const auto mean = mean_pointing(track.in_coordinates(Coordinates::icrs), spans).pointing;
  if (mean) return {mean->ra, mean->dec};
  throw UsageError("the boresight has no mean direction to centre the map on; add --target RA,DEC");
}

// The least of 1, 2 or 5 times a power of ten that is as large.
double round_number_above(double value) {
  const double decade = std::pow(10.0, std::floor(std::log10(value)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * decade >= value) return factor * decade;
  }
  return 10.0 * decade;
}

}  // namespace

DwellMap dwell_map(const Track& track, std::span<const TimeSpan> spans,
                   const DwellOptions& options) {
  track.require_pointings();
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  DwellMap map{options.centre ? *options.centre : mean_direction(track, parts)};
  double reach = 0.0;
  std::size_t points = 0;
  for_each_offset(track, parts, map.centre, {}, {0.0, 0.5, 1.0},
                  [&](const Eigen::Vector2d& offset, double) {
                    reach = std::max(reach, offset.cwiseAbs().maxCoeff());
                    ++points;
                  });
  map.pixel = options.pixel.value_or(
      Angle::from_arcsec(round_number_above(std::max(reach * arcsec_per_radian / 250.0, 0.01))));
  const double pixel = map.pixel.radians();
  if (!(pixel > 0.0 && map.pixel.degrees() <= 90.0)) {
    throw UsageError(fmt::format(
        "a pixel of {} arcsec is not possible; it must be above 0, and at most 90 degrees",
        map.pixel.arcsec()));
  }
  const double half = std::ceil(reach / pixel) + 1.0;
  if (2.0 * half + 1.0 > DwellMap::most_pixels_across) {
    throw UsageError(
        fmt::format("the boresight goes {:.4g} arcsec from the centre, which takes {:.0f} pixels "
                    "across, and {} "
                    "are the most. Choose larger pixels, or leave out the slews with --steady or "
                    "--max-off-axis.",
                    reach * arcsec_per_radian, 2.0 * half + 1.0, DwellMap::most_pixels_across));
  }
  map.size = static_cast<std::size_t>(2.0 * half + 1.0);
  map.seconds.resize(map.size * map.size);
  map.exposure = total_duration(parts);
  // Where the steps are many, each needs fewer slices to fill the pixels evenly.
  const detail::Slicing fine{map.pixel / 16.0,
                             std::clamp<std::size_t>(30'000'000 / points, 1, 65536)};
  for_each_offset(
      track, parts, map.centre, fine, {0.5}, [&](const Eigen::Vector2d& offset, double seconds) {
        const auto index = [&](double radians) {
          return static_cast<std::size_t>(half +
                                          std::clamp(std::round(radians / pixel), -half, half));
        };
        map.seconds[index(offset.y()) * map.size + index(offset.x())] += seconds;
      });
  return map;
}

}  // namespace attitude
