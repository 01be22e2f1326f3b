#include "attitude/aspect/good_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "aspect/slices.hpp"
#include "attitude/aspect/angles.hpp"
#include "attitude/core/error.hpp"

namespace attitude {
namespace {

using Times = std::span<const double>;
/// For each time, whether it keeps to one limit.
using LimitTest = std::function<std::vector<bool>(Times)>;

template <class Measure>
LimitTest at_most(double limit, Measure measure, double sign = 1.0) {
  return [=](Times times) {
    std::vector<bool> passes;
    for (const double value : measure(times)) passes.push_back(sign * value <= sign * limit);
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

double checked_limit(double value, std::string_view what) {
  if (value >= 0.0) return value;
  throw UsageError(fmt::format("the limit on {} is {}; it must be at least 0", what, value));
}

std::vector<LimitTest> tests_of(const Track& track, const AttitudeLimits& limits) {
  std::vector<LimitTest> tests;
  if (limits.without_flags != 0) {
    tests.emplace_back([&](Times times) {
      std::vector<Flags> flags(times.size());
      track.evaluate(times, {.flags = flags});
      std::vector<bool> passes;
      passes.reserve(flags.size());
      for (const Flags bits : flags) passes.push_back((bits & limits.without_flags) == 0);
      return passes;
    });
  }
  if (limits.max_turn_rate) {
    const double limit = checked_limit(limits.max_turn_rate->radians(), "the rate");
    tests.push_back(at_most(limit, [&](Times times) {
      std::vector<double> rates(3 * times.size());
      track.evaluate(times, {.angular_velocities = rates});
      for (std::size_t i = 0; i < times.size(); ++i)
        rates[i] = Eigen::Vector3d(&rates[3 * i]).norm();
      rates.resize(times.size());
      return rates;
    }));
  }
  if (limits.max_error_arcsec) {
    tests.push_back(at_most(checked_limit(*limits.max_error_arcsec, "the error"), [&](Times times) {
      std::vector<float> errors(times.size());
      track.evaluate(times, {.errors = errors});
      return errors;
    }));
  }
  const auto add_angle = [&](std::optional<Angle> limit, auto angles, double sign) {
    if (!limit) return;
    tests.push_back(at_most(
        checked_limit(limit->degrees(), "an angle"),
        [&track, angles](Times times) { return angles(track, times); }, sign));
  };
  add_angle(limits.min_sun_angle, sun_angles, -1.0);
  add_angle(limits.max_sun_angle, sun_angles, 1.0);
  add_angle(limits.min_moon_angle, moon_angles, -1.0);
  return tests;
}

// A slew can cross a small field within one slice. So a wider field is found first, with slices of
// its own size, and only what lies in it is cut finer.
std::vector<TimeSpan> near_target(const Track& track, std::vector<TimeSpan> spans,
                                  const Direction& target, double degrees) {
  const auto off_axis = [&](Times times) { return off_axis_angles(track, times, target); };
  for (double field = 2.0; field > 4.0 * degrees && field > 1e-4; field /= 32.0)
    spans =
        passing_parts(track, spans, at_most(field, off_axis), {Angle::from_degrees(field / 2.0)});
  const Angle turn = Angle::from_degrees(std::clamp(degrees / 4.0, 1e-6, 1.0));
  return passing_parts(track, spans, at_most(degrees, off_axis), {turn, 1024});
}

}  // namespace

std::vector<TimeSpan> good_times(const Track& track, const AttitudeLimits& limits) {
  return good_times(track, track.spans(), limits);
}

std::vector<TimeSpan> good_times(const Track& track, std::span<const TimeSpan> spans,
                                 const AttitudeLimits& limits) {
  if (limits.max_off_axis && !limits.target)
    throw UsageError("a limit on the off-axis angle needs a target; add --target RA,DEC");
  std::vector<TimeSpan> good = detail::answered_parts(track, spans);
  if (limits.steady) good = intersect(good, steady_spans(track, *limits.steady));
  for (const LimitTest& test : tests_of(track, limits)) good = passing_parts(track, good, test, {});
  if (limits.max_off_axis) {
    good = near_target(track, good, *limits.target,
                       checked_limit(limits.max_off_axis->degrees(), "the off-axis angle"));
  }
  std::erase_if(good, [](const TimeSpan& span) { return span.duration() == 0.0; });
  return good;
}

}  // namespace attitude
