#include "attitude/aspect/good_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "aspect/bounds.hpp"
#include "aspect/slices.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

using Times = std::span<const double>;
/// For each time, whether it keeps to one limit.
using LimitTest = std::function<std::vector<bool>(Times)>;

// `value` is in the quantity's unit. NaN keeps to no limit.
LimitTest test_of(const Track& track, const detail::Bound& bound, const QuantityInputs& inputs,
                  double value) {
  const double sign = bound.limit->name.starts_with("min_") ? -1.0 : 1.0;
  return [=, &track](Times times) {
    std::vector<bool> passes;
    for (const double found : bound.quantity->compute(track, times, inputs))
      passes.push_back(sign * found <= sign * value);
    return passes;
  };
}

LimitTest test_of(const Track& track, Flags unwanted) {
  return [=, &track](Times times) {
    std::vector<Flags> flags(times.size());
    track.evaluate(times, {.flags = flags});
    std::vector<bool> passes;
    passes.reserve(flags.size());
    for (const Flags bits : flags) passes.push_back((bits & unwanted) == 0);
    return passes;
  };
}

// Narrows each pair, a time that passes and one that does not, until they meet.
void find_crossings(const LimitTest& test, std::vector<double>& good, std::vector<double>& bad) {
  std::vector<double> middles(good.size());
  for (bool is_open = true; is_open;) {
    std::transform(good.begin(), good.end(), bad.begin(), middles.begin(),
                   [](double a, double b) { return std::midpoint(a, b); });
    const std::vector<bool> passes = test(middles);
    is_open = false;
    for (std::size_t i = 0; i < middles.size(); ++i) {
      is_open |= middles[i] != good[i] && middles[i] != bad[i] && std::abs(good[i] - bad[i]) > 1e-7;
      (passes[i] ? good : bad)[i] = middles[i];
    }
  }
}

// Each slice is tried in its middle, where the error peaks, and just inside its ends, as rates and
// flags change at a sample.
std::vector<TimeSpan> passing_parts(const Track& track, std::span<const TimeSpan> spans,
                                    const LimitTest& test, const detail::Slicing& slicing) {
  std::vector<TimeSpan> parts;
  detail::for_each_slice_block(track, spans, slicing, [&](std::span<const TimeSpan> slices) {
    const std::vector<double> edges = detail::times_in_slices(slices, {0.0, 0.5, 1.0});
    std::vector<double> times = edges;
    for (std::size_t i = 0; i < times.size(); i += 3) {
      times[i] = std::nextafter(times[i], times[i + 1]);
      times[i + 2] = std::nextafter(times[i + 2], times[i + 1]);
    }
    const std::vector<bool> passes = test(times);
    std::vector<double> good;
    std::vector<double> bad;
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (i % 3 == 2 || passes[i] == passes[i + 1]) continue;
      good.push_back(times[passes[i] ? i : i + 1]);
      bad.push_back(times[passes[i] ? i + 1 : i]);
    }
    if (!good.empty()) find_crossings(test, good, bad);
    auto crossing = good.begin();
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (i % 3 == 2 || (!passes[i] && !passes[i + 1])) continue;
      const double start = passes[i] ? edges[i] : *crossing++;
      const double stop = passes[i + 1] ? edges[i + 1] : *crossing++;
      if (parts.empty() || parts.back().stop < start) parts.push_back({start, stop});
      parts.back().stop = stop;
    }
  });
  // The error is 0 at every sample, which must not leave a sliver there.
  std::erase_if(parts, [](const TimeSpan& part) { return part.duration() <= 1e-6; });
  return parts;
}

// A slew can cross a small field within one slice. So a wider field is found first, with slices of
// its own size, and only what lies in it is cut finer.
std::vector<TimeSpan> near_target(const Track& track, std::vector<TimeSpan> spans,
                                  const detail::Bound& bound, const QuantityInputs& inputs,
                                  double degrees) {
  for (double field = 2.0; field > 4.0 * degrees && field > 1e-4; field /= 32.0)
    spans = passing_parts(track, spans, test_of(track, bound, inputs, field),
                          {Angle::from_degrees(field / 2.0)});
  const Angle turn = Angle::from_degrees(std::clamp(degrees / 4.0, 1e-6, 1.0));
  return passing_parts(track, spans, test_of(track, bound, inputs, degrees), {turn, 1024});
}

}  // namespace

std::vector<detail::Bound> detail::bounds_of(const AttitudeLimits& limits) {
  std::multimap<std::string, double> given(limits.bounds.begin(), limits.bounds.end());
  if (limits.max_off_axis) given.emplace("max_off_axis", limits.max_off_axis->arcsec());
  if (limits.max_turn_rate) given.emplace("max_turn_rate", limits.max_turn_rate->arcsec());
  if (limits.max_error_arcsec) given.emplace("max_error", *limits.max_error_arcsec);
  if (limits.min_sun_angle) given.emplace("min_sun_angle", limits.min_sun_angle->degrees());
  if (limits.max_sun_angle) given.emplace("max_sun_angle", limits.max_sun_angle->degrees());
  if (limits.min_moon_angle) given.emplace("min_moon_angle", limits.min_moon_angle->degrees());
  std::vector<Bound> bounds;
  std::vector<std::string> names;
  for (const Quantity& quantity : all_quantities()) {
    for (const Quantity::Limit& limit : quantity.limits) {
      names.push_back(limit.name);
      while (const auto one = given.extract(limit.name)) {
        if (!(one.mapped() >= 0.0))
          throw UsageError(
              fmt::format("{} is {}; it must be at least 0", limit.name, one.mapped()));
        if (quantity.has_need(Quantity::target) && !limits.target)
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
  const std::vector<detail::Bound> bounds = detail::bounds_of(limits);
  const QuantityInputs inputs{limits.target};
  std::vector<TimeSpan> good = detail::answered_parts(track, spans);
  if (limits.steady) good = intersect(good, steady_spans(track, *limits.steady));
  if (limits.without_flags != 0)
    good = passing_parts(track, good, test_of(track, limits.without_flags), {});
  for (const detail::Bound& bound : bounds) {
    const double value = bound.value / bound.limit->per_quantity_unit;
    good = bound.limit->name == "max_off_axis"
               ? near_target(track, good, bound, inputs, value)
               : passing_parts(track, good, test_of(track, bound, inputs, value), {});
  }
  std::erase_if(good, [](const TimeSpan& span) { return span.duration() == 0.0; });
  return good;
}

}  // namespace attitude
