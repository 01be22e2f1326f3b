#include "estimate/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "attitude/core/error.hpp"

namespace attitude::detail {
namespace {

bool is_noise(double arcsec) { return arcsec > 0.0 && std::isfinite(arcsec); }

void require_of(const std::string& name, bool holds, std::string_view what) {
  if (!holds) throw UsageError(fmt::format("{}: {}", name, what));
}

void check_sensor(const Tracker& tracker) {
  require_of(tracker.name, tracker.quaternions.size() == tracker.times.size(),
             "give one quaternion for each time");
  require_of(tracker.name, std::ranges::all_of(tracker.noise, is_noise),
             "its noise about each axis must be above 0, in arcsec");
}

void check_sensor(const DirectionSensor& sensor) {
  const std::size_t rows = sensor.times.size();
  require_of(sensor.name, sensor.measured.size() == rows,
             "give one measured direction for each time");
  require_of(sensor.name, sensor.reference.size() == rows || sensor.reference.size() == 1,
             "give one reference direction, or one for each time");
  require_of(sensor.name,
             sensor.noise.size() == 1 ? is_noise(sensor.noise[0]) : sensor.noise.size() == rows,
             "give one noise above 0 in arcsec, or one for each time");
}

// Both bring the row to unit length, and say whether it can be used.
bool make_usable(Tracker& tracker, std::size_t row) {
  constexpr double norm_tolerance = 0.01;  // As in cleaning.
  const double norm = std::sqrt(tracker.quaternions[row].squared_norm());
  tracker.quaternions[row] = tracker.quaternions[row] / norm;
  return std::abs(norm - 1.0) <= norm_tolerance;
}

bool make_usable(DirectionSensor& sensor, std::size_t row) {
  Eigen::Vector3d& reference = sensor.reference[sensor.reference.size() == 1 ? 0 : row];
  if (row == 0 || sensor.reference.size() > 1) reference /= reference.norm();
  sensor.measured[row] /= sensor.measured[row].norm();
  return sensor.measured[row].allFinite() && reference.allFinite() &&
         is_noise(for_row(sensor.noise, row));
}

template <class Sensor>
void add_sensor(Sensor& sensor, Problem& problem) {
  check_sensor(sensor);
  require_of(sensor.name, std::isfinite(sensor.lag), "lag must be a finite number of seconds");
  require_of(sensor.name, sensor.times.size() <= std::numeric_limits<std::uint32_t>::max(),
             "it has too many rows; solve it in parts");
  std::vector<Measurement>& all = problem.measurements;
  const auto first = std::ssize(all);
  for (std::uint32_t row = 0; row < sensor.times.size(); ++row) {
    if (make_usable(sensor, row) && is_plausible_time(sensor.times[row]))
      all.push_back({sensor.times[row] - sensor.lag, row,
                     static_cast<std::uint32_t>(problem.reports.size())});
  }
  const auto is_earlier = [](const Measurement& a, const Measurement& b) {
    return a.time < b.time;
  };
  if (!std::is_sorted(all.begin() + first, all.end(), is_earlier))
    std::stable_sort(all.begin() + first, all.end(), is_earlier);
  // A tracker's row that was delivered twice would count twice.
  if constexpr (std::is_same_v<Sensor, Tracker>)
    all.erase(std::unique(all.begin() + first, all.end(), std::not_fn(is_earlier)), all.end());
  problem.reports.push_back(
      {.name = sensor.name,
       .rows = sensor.times.size(),
       .unusable = sensor.times.size() - static_cast<std::size_t>(std::ssize(all) - first)});
  problem.stated.body_from_sensors.push_back(sensor.body_from_sensor.as_quaternion());
  std::inplace_merge(all.begin(), all.begin() + first, all.end(), is_earlier);
  sensor.times = std::vector<double>();
}

}  // namespace

Problem::Problem(Sensors given, const SolveOptions& chosen)
    : sensors(std::move(given)),
      options(chosen),
      path(sensors.gyro),
      stated{.lag = sensors.gyro.lag} {
  if (!(options.false_rejection >= 0.0 && options.false_rejection <= 0.1))
    throw UsageError(fmt::format("the chance of a false rejection is {}; it must be from 0 to 0.1",
                                 options.false_rejection));
  if (!(options.max_coast > 0.0))
    throw UsageError("the longest time on the gyro alone must be above 0");
  if (sensors.trackers.empty() && sensors.directions.empty())
    throw UsageError("a gyro alone gives no attitude; add a tracker, or direction sensors");
  std::size_t rows = 0;
  for (const Tracker& tracker : sensors.trackers) rows += tracker.times.size();
  for (const DirectionSensor& sensor : sensors.directions) rows += sensor.times.size();
  measurements.reserve(rows);
  for (Tracker& tracker : sensors.trackers) add_sensor(tracker, *this);
  for (DirectionSensor& sensor : sensors.directions) add_sensor(sensor, *this);

  if (measurements.empty())
    throw InputError(
        fmt::format("{}: no row can be used, of this or of any other sensor", reports[0].name));
  if (std::ranges::any_of(path.arcs, [this](const Run& arc) {
        return !in_arc(measurements, arc, stated.lag).empty();
      }))
    return;
  throw InputError(fmt::format(
      "the sensors have no time in common: {} runs from {} to {} s, and the others from {} to {} "
      "s.\nCheck their clocks, "
      "units of time and lags.",
      sensors.gyro.name, path.times.front() - stated.lag, path.times.back() - stated.lag,
      measurements.front().time, measurements.back().time));
}

std::span<const Measurement> Problem::in_arc(std::span<const Measurement> some, const Run& arc,
                                             double lag) const {
  const auto stamp = [lag](const Measurement& one) { return one.time + lag; };
  return {std::ranges::lower_bound(some, path.times[arc.begin], {}, stamp),
          std::ranges::upper_bound(some, path.times[arc.end - 1], {}, stamp)};
}

}  // namespace attitude::detail
