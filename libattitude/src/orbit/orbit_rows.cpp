#include "orbit/orbit_rows.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "orbit/constants.hpp"
#include "orbit/earth_frames.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

void check_orbit_shapes(const OrbitRows& rows) {
  const std::size_t count = rows.times.size();
  if (rows.positions.size() != count ||
      (!rows.velocities.empty() && rows.velocities.size() != count)) {
    throw UsageError(fmt::format(
        "{}: there are {} times, {} positions and {} velocities; give one for each time",
        rows.source, count, rows.positions.size(), rows.velocities.size()));
  }
  if (rows.max_gap && !(*rows.max_gap > 0.0))
    throw UsageError(fmt::format("the longest gap is {} s; it must be above 0", *rows.max_gap));
}

void refuse_if_underground(const OrbitRows& rows, std::size_t row) {
  // The ellipsoid is tilted by up to 23 degrees in some frames, so only its least radius is sure
  // until the rows are in ICRS.
  const double distance = rows.positions[row].norm();
  if (distance >= polar_radius_km) return;
  throw InputError(fmt::format(
      "{}, row {}: the position is {:.6g} km from the Earth's centre, and so inside the Earth.\n"
      "Check the unit of the positions, and that they are from the Earth's centre.",
      rows.source, row + 1, distance));
}

void drop_empty_rows(OrbitRows& rows, std::vector<Diagnostic>& found) {
  constexpr double beyond_any_value = 1e12;
  const std::size_t count = rows.times.size();
  std::size_t kept = 0;
  for (std::size_t row = 0; row < count; ++row) {
    const double distance = rows.positions[row].norm();
    if (!(std::abs(rows.times[row]) < beyond_any_value && distance > 0.0 &&
          std::isfinite(distance)))
      continue;
    refuse_if_underground(rows, row);
    rows.times[kept] = rows.times[row];
    rows.positions[kept] = rows.positions[row];
    if (!rows.velocities.empty()) {
      const Vector3d given = rows.velocities[row];
      // In the Earth-fixed frame a geostationary satellite may really be at rest.
      const bool is_empty =
          !given.allFinite() ||
          (given.isZero(0.0) && moving_frame_named(rows.frame) != MovingFrame::itrf);
      rows.velocities[kept] = is_empty ? Vector3d::Constant(std::nan("")) : given;
    }
    ++kept;
  }
  rows.times.resize(kept);
  rows.positions.resize(kept);
  rows.velocities.resize(std::min(kept, rows.velocities.size()));
  if (kept == count) return;
  found.push_back({.code = "orbit_rows_dropped",
                   .text = fmt::format("{}: {} of {} had no time or no position, and are left out",
                                       rows.source, counted(count - kept, "row"), count),
                   .size = static_cast<double>(count - kept),
                   .unit = "rows"});
}

// The velocity gains that of the ground, which turns about the intermediate pole.
void turn_from_itrf(OrbitRows& rows, const EarthOrientation& earth) {
  const EarthFrames frames(earth, rows.clock.value());
  EarthFrames::Cursor cursor(frames);
  for (std::size_t row = 0; row < rows.times.size(); ++row) {
    check_in_at(row);
    const EarthTurn turn = cursor.turn(rows.times[row]);
    if (std::isnan(turn.angle))
      throw InputError(
          fmt::format("{}: the time {} s has no date from 1972 on, which an Earth-fixed "
                      "position needs.\nCheck the times' epoch and unit.",
                      rows.source, rows.times[row]));
    const Eigen::Matrix3d icrs_from_itrf = turn.itrf_from_icrs().transpose();
    rows.positions[row] = icrs_from_itrf * rows.positions[row];
    if (rows.velocities.empty()) continue;
    const Vector3d spin = earth_turn_rate * turn.cirs_from_icrs.row(2).transpose();
    rows.velocities[row] = icrs_from_itrf * rows.velocities[row] + spin.cross(rows.positions[row]);
  }
}

void turn_orbit_to_icrs(OrbitRows& rows, const EarthOrientation& earth) {
  const Frame frame(rows.frame);
  const bool is_itrf = moving_frame_named(rows.frame) == MovingFrame::itrf;
  if (frame.kind() == Frame::Kind::other && !is_itrf) {
    throw ConventionError(fmt::format(
        "{}: the frame of the positions is {}.\nState one of ICRS, TEME, TOD, MOD, CIRS, ITRF, "
        "B1950 and ECLIPJ2000, as with --set orbit.frame=TEME.",
        rows.source,
        rows.frame.empty() ? "not stated" : excerpt(rows.frame) + ", which is not known"));
  }
  if (!rows.clock && (is_itrf || frame.kind() == Frame::Kind::of_date)) {
    throw InputError(fmt::format(
        "{}: the frame {} moves with the date, but the times have no epoch.\nState it with --set "
        "orbit.mjdref=MJD and --set orbit.time_scale=SCALE.",
        rows.source, rows.frame));
  }
  const auto turn_each = [&rows](const auto& icrs_from_frame) {
    for (std::size_t row = 0; row < rows.times.size(); ++row) {
      check_in_at(row);
      const Eigen::Matrix3d matrix = icrs_from_frame(rows.times[row]);
      rows.positions[row] = matrix * rows.positions[row];
      if (!rows.velocities.empty()) rows.velocities[row] = matrix * rows.velocities[row];
    }
  };
  if (is_itrf) {
    turn_from_itrf(rows, earth);
  } else if (frame.kind() == Frame::Kind::of_date) {
    // The frame's own turning would add under 0.1 mm/s, and is left out.
    const KnotCache<Eigen::Matrix3d> cache = dated_frame_knots(frame, rows.clock.value());
    KnotPair<Eigen::Matrix3d> knots(cache, Eigen::Matrix3d::Zero());
    turn_each([&knots](double time) { return dated_frame_at(knots, time); });
  } else if (!frame.is_icrs()) {
    turn_each([matrix = frame.icrs_from_frame({}).as_matrix()](double) { return matrix; });
  }
  rows.frame = Frame().name();
}

// ICRS's pole is within half a degree of the Earth's, which moves the ground by under 200 m.
void check_above_ellipsoid(const OrbitRows& rows) {
  constexpr double margin_km = 1.0;
  for (std::size_t row = 0; row < rows.times.size(); ++row) {
    if (rows.positions[row].norm() >= earth_radius_km) continue;
    const double altitude = Geodetic::from_itrf(rows.positions[row]).altitude_km;
    if (altitude >= -margin_km) continue;
    throw InputError(fmt::format(
        "{}: the position at {} s is {:.1f} km below the ground, and so inside the Earth.\nCheck "
        "the unit of the positions, and that they are from the Earth's centre.",
        rows.source, rows.times[row], -altitude));
  }
}

// Positions in metres that are taken for km lie outside the Earth, so only their speed shows it.
void check_speeds(const OrbitRows& rows) {
  constexpr std::size_t most_looked_at = 1000;
  constexpr double least_seconds = 10.0;  // Over less, the rounding of the positions may show.
  constexpr double most_radians = 0.5;    // Over more, the chord is no measure of the velocity.
  std::vector<double> speeds;
  std::vector<double> misfits;
  const std::size_t count = rows.times.size();
  for (std::size_t a = 0; a + 1 < count; a += count / most_looked_at + 1) {
    const auto later =
        std::lower_bound(rows.times.begin(), rows.times.end() - 1, rows.times[a] + least_seconds);
    const auto b = static_cast<std::size_t>(later - rows.times.begin());
    const Vector3d chord = rows.positions[b] - rows.positions[a];
    const Vector3d mean = chord / (rows.times[b] - rows.times[a]);
    if (rows.times[b] - rows.times[a] < 1.0) continue;
    speeds.push_back(mean.norm());
    const double distance = rows.positions[a].norm();
    const double turn = (rows.times[b] - rows.times[a]) * std::sqrt(earth_gm / distance) / distance;
    if (rows.velocities.empty() || turn > most_radians || chord.norm() > most_radians * distance)
      continue;
    const double misfit =
        (mean - (rows.velocities[a] + rows.velocities[b]) / 2.0).norm() / mean.norm();
    if (std::isfinite(misfit)) misfits.push_back(misfit);
  }
  // Nothing that has been launched passes the Earth this fast.
  constexpr double most_km_per_second = 100.0;
  if (!speeds.empty() && median_of(speeds) > most_km_per_second) {
    throw InputError(fmt::format(
        "{}: the positions move at {:.4g} km/s, which no spacecraft does.\nCheck the units of the "
        "positions and of the times.",
        rows.source, median_of(speeds)));
  }
  // The chord alone explains 2%, and the ground's speed is 6% of that of a low orbit.
  constexpr double most_misfit = 0.04;
  if (!misfits.empty() && median_of(misfits) > most_misfit) {
    throw InputError(fmt::format(
        "{}: the velocities differ from the motion of the positions by {:.3g}%.\nCheck their units "
        "and frame, or leave them out with --set orbit.velocity_columns=none.",
        rows.source, 100.0 * median_of(misfits)));
  }
}

void put_on_clock(OrbitRows& rows, const std::optional<Clock>& clock) {
  if (clock && rows.clock && !is_one_counter(*rows.clock, *clock)) {
    const ClockConverter convert(*rows.clock, *clock);
    for (double& time : rows.times) time = convert(time);
    if (rows.usable) rows.usable = {convert(rows.usable->start), convert(rows.usable->stop)};
    // A leap second has no time on some clocks.
    std::vector<Diagnostic> unreported;
    drop_empty_rows(rows, unreported);
  }
  rows.clock = clock;
}

}  // namespace

void keep_orbit_rows(OrbitRows& rows, const std::vector<std::size_t>& kept) {
  const auto pick = [&kept](auto& column) {
    if (column.empty()) return;
    std::remove_reference_t<decltype(column)> picked(kept.size());
    for (std::size_t i = 0; i < kept.size(); ++i) picked[i] = column[kept[i]];
    column = std::move(picked);
  };
  pick(rows.times);
  pick(rows.positions);
  pick(rows.velocities);
}

void sort_orbit_rows(OrbitRows& rows) {
  const std::vector<double>& times = rows.times;
  if (std::ranges::adjacent_find(times, std::greater_equal()) == times.end()) return;
  std::vector<std::size_t> order(times.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  const auto time_of = [&times](std::size_t row) { return times[row]; };
  std::ranges::stable_sort(order, {}, time_of);
  order.erase(std::unique(order.begin(), order.end(),
                          [&times](std::size_t a, std::size_t b) { return times[a] == times[b]; }),
              order.end());
  keep_orbit_rows(rows, order);
}

void prepare_orbit_rows(OrbitRows& rows, const std::optional<Clock>& clock,
                        const EarthOrientation& earth, std::vector<Diagnostic>& found) {
  if (rows.source.empty()) rows.source = "the orbit";
  check_orbit_shapes(rows);
  drop_empty_rows(rows, found);
  sort_orbit_rows(rows);
  turn_orbit_to_icrs(rows, earth);
  check_above_ellipsoid(rows);
  check_speeds(rows);
  put_on_clock(rows, clock);
}

}  // namespace attitude::detail
