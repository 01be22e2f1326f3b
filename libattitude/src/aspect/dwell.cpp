#include "attitude/aspect/dwell.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "aspect/frames.hpp"
#include "aspect/mean_attitude.hpp"
#include "aspect/slices.hpp"
#include "attitude/core/error.hpp"

namespace attitude {
namespace {

using detail::Slice;

// The boresight's offset from the centre to the west and the north at each time, in radians.
std::vector<Eigen::Vector2d> offsets_at(const Track& track, std::span<const double> times,
                                        const Direction& centre) {
  const Eigen::Vector3d middle = detail::vector_of_target(centre);
  const Eigen::Vector3d west(centre.ra.sin(), -centre.ra.cos(), 0.0);
  const Eigen::Vector3d north = west.cross(middle);
  std::vector<Eigen::Vector2d> offsets;
  offsets.reserve(times.size());
  for (const Quaternion& frame :
       detail::instrument_frames(track, times, detail::attitudes_at(track, times))) {
    const Eigen::Vector3d seen = detail::boresight_of(frame);
    const Eigen::Vector2d across(seen.dot(west), seen.dot(north));
    const double sine = across.norm();
    const double angle = std::atan2(sine, seen.dot(middle));
    offsets.push_back(sine > 0.0 ? Eigen::Vector2d(across * (angle / sine))
                                 : Eigen::Vector2d(0.0, angle));
  }
  return offsets;
}

struct MapExtent {
  double reach = 0.0;         // The largest offset along either axis, in radians.
  double narrow_turns = 0.0;  // How many narrow slices the spans would make.
};

// Each slice is tried at its ends and its middle, and again wherever the parabola through those
// three shows a larger offset.
MapExtent extent_of(const Track& track, std::span<const Slice> slices, const Direction& centre) {
  MapExtent extent;
  std::vector<double> times;
  std::vector<std::size_t> middles;
  middles.reserve(slices.size());
  for (const Slice& slice : slices) {
    if (times.empty() || times.back() != slice.span.start) times.push_back(slice.span.start);
    middles.push_back(times.size());
    times.insert(times.end(), {slice.at(0.5), slice.span.stop});
    extent.narrow_turns += std::max(std::ceil(slice.turn / detail::narrow_turn.radians()), 1.0);
  }
  const auto offsets = offsets_at(track, times, centre);
  const auto widen = [&extent](std::span<const Eigen::Vector2d> some) {
    for (const Eigen::Vector2d& one : some)
      extent.reach = std::max(extent.reach, one.cwiseAbs().maxCoeff());
  };
  widen(offsets);
  std::vector<double> more;
  for (std::size_t k = 0; k < slices.size(); ++k) {
    const Slice& slice = slices[k];
    const std::size_t i = middles[k];
    if (slice.is_narrow()) continue;
    // Towards the point opposite the centre, the projection bends a path too much for a parabola.
    if (offsets[i].norm() + 2.0 * slice.turn > std::numbers::pi) {
      const int count = static_cast<int>(std::min(slice.turn * degrees_per_radian, 360.0)) * 2;
      for (int j = 1; j < count; ++j) more.push_back(slice.at(static_cast<double>(j) / count));
      continue;
    }
    for (const int axis : {0, 1}) {
      const auto point = [&](std::size_t j) {
        return detail::TimedValue{times[j],
                                  std::copysign(1.0, offsets[i][axis]) * offsets[j][axis]};
      };
      const auto peak = detail::peak_among(point(i - 1), point(i), point(i + 1));
      // The parabola's height is good to a percent of the offset.
      if (peak && peak->value > 0.99 * extent.reach) more.push_back(peak->time);
    }
  }
  widen(offsets_at(track, more, centre));
  return extent;
}

// Adds the seconds of each slice to the pixel of one time in it.
void fill_map(const Track& track, std::span<const TimeSpan> parts, double narrow_turns,
              DwellMap& map) {
  // Slices of a 16th of a pixel share a drift evenly among its pixels. Where the steps are many,
  // each needs fewer, and this many in all take under a second.
  constexpr double enough_slices = 1e7;
  constexpr std::size_t block_slices = 16384;
  const auto most =
      static_cast<std::size_t>(std::clamp(enough_slices / narrow_turns, 1.0, 65536.0));
  const detail::Slicing fine{map.pixel / 16.0, most,
                             std::min(block_slices / most + 1, detail::usual_block_steps)};
  const double half = static_cast<double>(map.size - 1) / 2.0;
  const auto index = [&](double radians) {
    return static_cast<std::size_t>(
        half + std::clamp(std::round(radians / map.pixel.radians()), -half, half));
  };
  using Visits = std::vector<std::pair<std::size_t, double>>;  // Pixels and their seconds.
  detail::for_each_slice_block(
      track, parts, fine,
      [&](std::span<const Slice> slices) {
        // The middles of long slices would fall on the same few pixels in every turn of a spinner.
        // Multiples of the golden ratio spread the times evenly over the slices instead.
        std::vector<double> times;
        times.reserve(slices.size());
        for (const Slice& slice : slices) {
          const double phase = 0.5 + std::numbers::phi * static_cast<double>(slice.step);
          const bool is_long = slice.turn > map.pixel.radians();
          times.push_back(slice.at(is_long ? phase - std::floor(phase) : 0.5));
        }
        const auto offsets = offsets_at(track, times, map.centre);
        Visits visits;
        for (std::size_t i = 0; i < slices.size(); ++i) {
          const std::size_t pixel = index(offsets[i].y()) * map.size + index(offsets[i].x());
          if (visits.empty() || visits.back().first != pixel) visits.emplace_back(pixel, 0.0);
          visits.back().second += slices[i].span.duration();
        }
        return visits;
      },
      [&map](const Visits& visits) {
        for (const auto& [pixel, seconds] : visits) map.seconds[pixel] += seconds;
      });
}

Direction mean_direction(const Track& track, std::span<const TimeSpan> parts) {
  if (const auto frame = detail::mean_instrument_frame(track, parts)) {
    const Pointing mean = Instrument(Rotation(), RollSense::east).pointing(*frame);
    return {mean.ra, mean.dec};
  }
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
  const detail::Stage stage("mapping");
  track.require_pointings();
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  DwellMap map{options.centre ? *options.centre : mean_direction(track, parts)};
  double reach = 0.0;
  double narrow_turns = 0.0;
  detail::for_each_slice_block(
      track, parts, {},
      [&](std::span<const Slice> slices) { return extent_of(track, slices, map.centre); },
      [&](const MapExtent& block) {
        reach = std::max(reach, block.reach);
        narrow_turns += block.narrow_turns;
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
  fill_map(track, parts, narrow_turns, map);
  return map;
}

}  // namespace attitude
