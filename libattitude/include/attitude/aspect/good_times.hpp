#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/aspect/segments.hpp"
#include "attitude/aspect/target.hpp"

namespace attitude {

/// What a good time must keep to. Where a value is not known, the time is not good.
struct AttitudeLimits {
  std::optional<Direction> target = {};     ///< In ICRS.
  std::optional<Angle> max_off_axis = {};   ///< Of the target, which it needs.
  std::optional<Angle> max_turn_rate = {};  ///< In a second, about any axis.
  std::optional<Angle> min_sun_angle = {};
  std::optional<Angle> max_sun_angle = {};
  std::optional<Angle> min_moon_angle = {};
  std::optional<double> max_error_arcsec = {};  ///< The estimated interpolation error.
  Flags without_flags = 0;
  std::optional<SteadyOptions> steady = {};  ///< If set, only steady pointings are good.
  /// Any limit of all_quantities(), by its name and in its unit, such as {"min_sun_angle", 65}.
  /// Where a field above states the same limit, both hold.
  std::map<std::string, double> bounds = {};
  std::optional<MovingTarget> moving_target = {};  ///< In place of `target`.
  std::vector<GroundRegion> regions = {};  ///< For the limits outside_region and inside_region.
};

/// The times that have an answer and keep to every limit, in order. An end falls where the limit is
/// crossed, to a microsecond, and not at the next sample. Limits on the Earth's limb and on
/// the ground below need a track that has an orbit.
/// Throws UsageError for a limit out of range, and as the functions of angles.hpp do.
std::vector<TimeSpan> good_times(const Track& track, const AttitudeLimits& limits);
/// The same, within some spans.
std::vector<TimeSpan> good_times(const Track& track, std::span<const TimeSpan> spans,
                                 const AttitudeLimits& limits);

}  // namespace attitude
