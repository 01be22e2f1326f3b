#include "archive/plan/archive_clock.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {

ArchiveClock::ArchiveClock(std::optional<Clock> plain,
                           const std::vector<const Delivery*>& deliveries)
    : plain_(std::move(plain)) {
  std::vector<std::tuple<double, double, double>> pieces;  // Start, stop and correction.
  for (const Delivery* delivery : deliveries) {
    const auto& drift = delivery->survey.drift;
    if (!drift || !plain_) continue;
    for (const Piece& piece : delivery->survey.pieces)
      pieces.emplace_back(piece.extent().start, piece.extent().stop, *drift);
  }
  std::ranges::sort(pieces);
  double reached = -HUGE_VAL;
  for (const auto& [start, stop, correction] : pieces) {
    if (stop > reached) corrections_.push_back({start, correction});
    reached = std::max(reached, stop);
  }
}

double ArchiveClock::correction_near(double time) const {
  const auto after = std::ranges::lower_bound(corrections_, time, {}, &Correction::from);
  return (after == corrections_.begin() ? after : after - 1)->seconds;
}

Clock ArchiveClock::corrected_by(double correction) const {
  Clock clock = plain_.value();
  clock.utc_correction = correction;
  clock.apply_drift = true;
  return clock;
}

double ArchiveClock::parse(const std::string& text) const {
  const double time = parse_time(text, plain_);
  return drifts() ? parse_time(text, corrected_by(correction_near(time))) : time;
}

// It is rounded to the microsecond, so that a sample at midnight is not put in the day before by
// rounding.
double ArchiveClock::midnight(std::int64_t mjd) const {
  double time = plain_.value().from_calendar({mjd}, TimeScale::utc);
  if (drifts()) time = corrected_by(correction_near(time)).from_calendar({mjd}, TimeScale::utc);
  return std::round(time * 1e6) / 1e6;
}

TimeSpan ArchiveClock::window_of_day(std::int64_t mjd) const {
  return {midnight(mjd), midnight(mjd + 1)};
}

std::int64_t ArchiveClock::day_at(double time) const {
  const Clock clock = drifts() ? corrected_by(correction_near(time)) : plain_.value();
  const std::int64_t day = clock.to_calendar(time, TimeScale::utc).mjd;
  if (time < midnight(day)) return day - 1;
  return time < midnight(day + 1) ? day : day + 1;
}

std::string id_of_day(std::int64_t mjd) { return CalendarTime{mjd}.as_iso().substr(0, 10); }

std::optional<std::int64_t> day_of_id(const std::string& id) try {
  const std::int64_t mjd = CalendarTime::from_iso(id).mjd;
  return id_of_day(mjd) == id ? std::optional(mjd) : std::nullopt;
} catch (const UsageError&) {
  return {};
}

}  // namespace attitude::pipeline
