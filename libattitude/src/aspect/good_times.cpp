#include "attitude/aspect/good_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "aspect/bounds.hpp"
#include "aspect/crossings.hpp"
#include "aspect/slices.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

using Times = std::span<const double>;

// A low orbit turns by up to 0.4 degrees in this time, and the ground passes by 50 km.
constexpr double seconds_of_narrow_orbit = 6.0;

// `value` is in the quantity's unit.
detail::Margins margins_of(const Track& track, const detail::Bound& bound,
                           const QuantityInputs& inputs, double value) {
  const bool is_least = bound.limit->wanted.value_or(bound.limit->name.starts_with("min_"));
  return [=, &track](Times times) {
    std::vector<double> margins = bound.quantity->compute(track, times, inputs);
    for (double& found : margins) found = is_least ? found - value : value - found;
    return margins;
  };
}

detail::Margins margins_of(const Track& track, Flags unwanted) {
  return [=, &track](Times times) {
    std::vector<Flags> flags(times.size());
    track.evaluate(times, {.flags = flags});
    std::vector<double> margins;
    margins.reserve(flags.size());
    for (const Flags bits : flags) margins.push_back((bits & unwanted) == 0 ? 1.0 : -1.0);
    return margins;
  };
}

// A slew can cross a small field within a narrow turn, so the search for a target goes on to a
// quarter of the field's radius.
Angle finest_turn_for(const detail::Bound& bound, double value) {
  if (bound.limit->name != "max_off_axis" && bound.limit->name != "max_theta")
    return detail::narrow_turn;
  constexpr double least_degrees = 1e-6;  // Far below the accuracy of any attitude.
  return std::min(Angle::from_degrees(std::max(value / 4.0, least_degrees)), detail::narrow_turn);
}

}  // namespace

QuantityInputs detail::inputs_of(const AttitudeLimits& limits) {
  return {Target::of(limits.target, limits.moving_target), limits.regions};
}

std::vector<detail::Bound> detail::bounds_of(const AttitudeLimits& limits) {
  std::multimap<std::string, double> given(limits.bounds.begin(), limits.bounds.end());
  if (limits.max_off_axis) given.emplace("max_off_axis", limits.max_off_axis->arcsec());
  if (limits.max_turn_rate) given.emplace("max_turn_rate", limits.max_turn_rate->arcsec());
  if (limits.max_error_arcsec) given.emplace("max_error", *limits.max_error_arcsec);
  if (limits.min_sun_angle) given.emplace("min_sun_angle", limits.min_sun_angle->degrees());
  if (limits.max_sun_angle) given.emplace("max_sun_angle", limits.max_sun_angle->degrees());
  if (limits.min_moon_angle) given.emplace("min_moon_angle", limits.min_moon_angle->degrees());
  if (!limits.regions.empty() && !given.contains("inside_region") &&
      !given.contains("outside_region"))
    given.emplace("outside_region", 1.0);
  std::vector<Bound> bounds;
  std::vector<std::string> names;
  for (const Quantity& quantity : all_quantities()) {
    for (const Quantity::Limit& limit : quantity.limits) {
      names.push_back(limit.name);
      while (const auto one = given.extract(limit.name)) {
        if (!(one.mapped() >= limit.least))
          throw UsageError(fmt::format("{} is {}; it must be at least {}", limit.name, one.mapped(),
                                       limit.least));
        if (limit.wanted && one.mapped() == 0.0) continue;
        if (quantity.has_need(Quantity::regions) && limits.regions.empty())
          throw UsageError(fmt::format("{} needs a polygon; add --region FILE", limit.name));
        if (quantity.has_need(Quantity::target) && !limits.target && !limits.moving_target)
          throw UsageError(fmt::format("{} needs a target; add --target RA,DEC", limit.name));
        bounds.push_back({&quantity, &limit, one.mapped()});
      }
    }
  }
  if (given.empty()) return bounds;
  throw UsageError(
      fmt::format("{} is no limit; use one of {}", excerpt(given.begin()->first), join(names)));
}

std::vector<TimeSpan> good_times(const Track& track, const AttitudeLimits& limits) {
  return good_times(track, track.spans(), limits);
}

std::vector<TimeSpan> good_times(const Track& track, std::span<const TimeSpan> spans,
                                 const AttitudeLimits& limits) {
  const detail::Stage stage("finding good times");
  const std::vector<detail::Bound> bounds = detail::bounds_of(limits);
  const QuantityInputs inputs = detail::inputs_of(limits);
  std::vector<TimeSpan> good = detail::answered_parts(track, spans);
  if (limits.steady) good = intersect(good, steady_spans(track, *limits.steady));
  if (const auto& orbit = track.options().orbit;
      orbit && (limits.without_flags & flag::no_orbit) != 0)
    good = intersect(good, orbit->spans());
  if (limits.without_flags != 0)
    good = detail::passing_parts(track, good, margins_of(track, limits.without_flags),
                                 detail::narrow_turn);
  for (const detail::Bound& bound : bounds) {
    const double value = bound.limit->wanted ? 0.5 : bound.value / bound.limit->per_quantity_unit;
    const bool needs_orbit = bound.quantity->needs_orbit(track, inputs);
    if (needs_orbit) good = intersect(good, track.orbit().spans());
    good = detail::passing_parts(track, good, margins_of(track, bound, inputs, value),
                                 finest_turn_for(bound, value),
                                 needs_orbit ? seconds_of_narrow_orbit : HUGE_VAL);
  }
  std::erase_if(good, [](const TimeSpan& span) { return span.duration() == 0.0; });
  return good;
}

}  // namespace attitude
