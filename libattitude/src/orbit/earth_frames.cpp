#include "orbit/earth_frames.hpp"

#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>

#include "attitude/core/error.hpp"
#include "orbit/constants.hpp"

namespace attitude {
namespace {

template <class Fill>
Eigen::Matrix3d erfa_matrix(Fill fill) {
  double rows[3][3];  // NOLINT(modernize-avoid-c-arrays): ERFA's type.
  fill(rows);
  return Eigen::Matrix<double, 3, 3, Eigen::RowMajor>(&rows[0][0]);
}

// The day stays the same through a leap second.
double utc_day_of(const Clock& clock, double time) {
  const CalendarTime utc = clock.to_calendar(time, TimeScale::utc);
  return static_cast<double>(utc.mjd) + std::min(utc.seconds, ERFA_DAYSEC - 1e-3) / ERFA_DAYSEC;
}

// The one or two entries that give the values at a day. Empty if there are none.
std::span<const EarthOrientation::Day> entries_around(std::span<const EarthOrientation::Day> days,
                                                      double mjd) {
  constexpr double longest_step_days = 10.0;
  const auto next = std::ranges::upper_bound(days, mjd, {}, &EarthOrientation::Day::mjd);
  if (next == days.begin()) return {};
  if ((next - 1)->mjd == mjd) return {next - 1, 1};
  if (next == days.end() || next->mjd - (next - 1)->mjd > longest_step_days) return {};
  return {next - 1, 2};
}

}  // namespace

EarthOrientation::EarthOrientation(std::vector<Day> days) {
  double previous = -HUGE_VAL;
  for (const Day& day : days) {
    // Both have stayed below 1, so a larger value is in another unit or column.
    const auto is_plausible = [](double value) { return std::abs(value) <= 2.0; };
    if (!(day.mjd > previous && std::abs(day.mjd) < 1e7))
      throw UsageError(fmt::format("the Earth's orientation at MJD {} is out of order", day.mjd));
    if (!is_plausible(day.ut1_minus_utc) || !is_plausible(day.x_arcsec) ||
        !is_plausible(day.y_arcsec))
      throw UsageError(fmt::format(
          "the Earth's orientation at MJD {} is impossible: UT1 - UTC is {} s, and the pole is at "
          "{}, {} arcsec",
          day.mjd, day.ut1_minus_utc, day.x_arcsec, day.y_arcsec));
    previous = day.mjd;
  }
  days_ = std::make_shared<const std::vector<Day>>(std::move(days));
}

std::span<const EarthOrientation::Day> EarthOrientation::days() const {
  return days_ ? *days_ : std::span<const Day>();
}

bool EarthOrientation::covers(const Clock& clock, double time) const {
  return clock.has_utc(time) && !entries_around(days(), utc_day_of(clock, time)).empty();
}

EarthOrientation::Day EarthOrientation::at(const Clock& clock, double time) const {
  const double mjd = utc_day_of(clock, time);
  const std::span<const Day> around = entries_around(days(), mjd);
  if (around.empty()) return {mjd};
  if (around.size() == 1) return around[0];
  const Day& a = around[0];
  const Day& b = around[1];
  const double part = (mjd - a.mjd) / (b.mjd - a.mjd);
  // UT1 - TAI has no step at a leap second.
  const auto leaps = [&clock](double day) {
    return clock.leap_seconds.tai_minus_utc(static_cast<std::int64_t>(std::floor(day)));
  };
  return {
      mjd,
      std::lerp(a.ut1_minus_utc - leaps(a.mjd), b.ut1_minus_utc - leaps(b.mjd), part) + leaps(mjd),
      std::lerp(a.x_arcsec, b.x_arcsec, part), std::lerp(a.y_arcsec, b.y_arcsec, part),
      a.is_predicted || b.is_predicted};
}

Rotation EarthOrientation::itrf_from_icrs(const Clock& clock, double time) const {
  if (!clock.has_utc(time))
    throw UsageError(
        fmt::format("{} s has no date in UTC, which the Earth's rotation needs", time));
  return Rotation::from_matrix(detail::EarthTurn::at(*this, clock, time).itrf_from_icrs());
}

namespace detail {

KnotCache<Eigen::Matrix3d> dated_frame_knots(const Frame& frame, const Clock& clock) {
  return KnotCache<Eigen::Matrix3d>([frame, clock](double time) {
    return frame.icrs_from_frame(clock.to_calendar(time, TimeScale::tt)).as_matrix();
  });
}

EarthTurn EarthTurn::at(const EarthOrientation& earth, const Clock& clock, double time) {
  if (!clock.has_utc(time)) return {};
  const CalendarTime tt = clock.to_calendar(time, TimeScale::tt);
  const CalendarTime utc = clock.to_calendar(time, TimeScale::utc);
  const EarthOrientation::Day values = earth.at(clock, time);
  const double day = ERFA_DJM0 + static_cast<double>(tt.mjd);
  const double fraction = tt.seconds / ERFA_DAYSEC;
  return {erfa_matrix([&](auto m) { eraC2i06a(day, fraction, m); }),
          eraEra00(ERFA_DJM0 + static_cast<double>(utc.mjd),
                   (utc.seconds + values.ut1_minus_utc) / ERFA_DAYSEC),
          erfa_matrix([&](auto m) {
            eraPom00(values.x_arcsec * ERFA_DAS2R, values.y_arcsec * ERFA_DAS2R,
                     eraSp00(day, fraction), m);
          })};
}

Eigen::Matrix3d EarthTurn::itrf_from_icrs() const {
  const double cosine = std::cos(angle);
  const double sine = std::sin(angle);
  Eigen::Matrix3d tirs_from_icrs;
  tirs_from_icrs << cosine * cirs_from_icrs.row(0) + sine * cirs_from_icrs.row(1),
      cosine * cirs_from_icrs.row(1) - sine * cirs_from_icrs.row(0), cirs_from_icrs.row(2);
  return itrf_from_tirs * tirs_from_icrs;
}

EarthFrames::EarthFrames(const EarthOrientation& earth, const Clock& clock)
    : exact_([earth, clock](double time) { return EarthTurn::at(earth, clock, time); }),
      knots_(exact_) {}

EarthTurn EarthFrames::Cursor::turn(double time) {
  if (!std::isfinite(time)) return {};
  const double part = knots_.move_to(time);
  const EarthTurn& a = knots_.before;
  const EarthTurn& b = knots_.after;
  const double turned = b.angle - a.angle + (b.angle < a.angle ? ERFA_D2PI : 0.0);
  // The length of the day changes an hour's turn by far less. More is a step in UT1 or in the
  // clock: a leap second, or the end of the IERS's values.
  constexpr double most_irregular_seconds = 1e-3;
  if (!(std::abs(turned / earth_turn_rate - frame_knot_seconds) < most_irregular_seconds))
    return frames_.exact_(time);
  return {a.cirs_from_icrs + part * (b.cirs_from_icrs - a.cirs_from_icrs), a.angle + part * turned,
          a.itrf_from_tirs + part * (b.itrf_from_tirs - a.itrf_from_tirs)};
}

Quaternion quaternion_of_axes(const Eigen::Matrix3d& matrix) {
  const Eigen::Quaterniond q(matrix);
  return Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w()) / q.norm();
}

}  // namespace detail
}  // namespace attitude
