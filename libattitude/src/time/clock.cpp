#include "attitude/sky/clock.hpp"

#include <erfam.h>
#include <fmt/format.h>

#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 4> time_scale_names = {"TT", "TAI", "GPS", "UTC"};
constexpr double day_seconds = ERFA_DAYSEC;
constexpr std::int64_t first_utc_day = 41317;      // 1972-01-01
constexpr std::int64_t last_utc_day = 2973482;     // 9999-12-30
constexpr double most_seconds_with_a_date = 1e13;  // About 300,000 years, which no clock reaches.
// GPS time equalled UTC in January 1980, and has had no leap second since (IS-GPS-200; from
// memory).
constexpr double tai_minus_gps = 19.0;

// `date` moved by `seconds`, in days of 86,400 s. The whole days are subtracted from `seconds`
// before the time of day is added, so that the sum is small and keeps all its digits.
CalendarTime advanced(const CalendarTime& date, double seconds) {
  const double days = std::floor((date.seconds + seconds) / day_seconds);
  CalendarTime sum{date.mjd + static_cast<std::int64_t>(days),
                   (seconds - days * day_seconds) + date.seconds};
  if (sum.seconds < 0.0) sum = {sum.mjd - 1, sum.seconds + day_seconds};
  if (sum.seconds >= day_seconds) sum = {sum.mjd + 1, sum.seconds - day_seconds};
  return sum;
}

double elapsed(const CalendarTime& from, const CalendarTime& to) {
  return static_cast<double>(to.mjd - from.mjd) * day_seconds + (to.seconds - from.seconds);
}

// TAI minus the scale, in seconds, on that day.
double tai_minus(TimeScale scale, std::int64_t mjd, const LeapSeconds& leaps) {
  if (scale == TimeScale::tt) return -ERFA_TTMTAI;
  if (scale == TimeScale::gps) return tai_minus_gps;
  return scale == TimeScale::utc ? leaps.tai_minus_utc(mjd) : 0.0;
}

// 86,400 s, or one more or less for a UTC day that ends with a leap second.
int day_length(TimeScale scale, std::int64_t mjd, const LeapSeconds& leaps) {
  return 86400 + static_cast<int>(tai_minus(scale, mjd + 1, leaps) - tai_minus(scale, mjd, leaps));
}

// The same instant as a date on another scale, by way of TAI. An instant inside a leap second comes
// out as 86,400 s or more into the UTC day that it ends.
CalendarTime rescaled(const CalendarTime& date, TimeScale from, TimeScale to,
                      const LeapSeconds& leaps) {
  if (from == to) return date;
  const CalendarTime tai = advanced(date, tai_minus(from, date.mjd, leaps));
  const double seconds = tai.seconds - tai_minus(to, tai.mjd, leaps);
  if (seconds >= 0.0) return advanced({tai.mjd, 0.0}, seconds);
  return {tai.mjd - 1, seconds + day_length(to, tai.mjd - 1, leaps)};
}

// How a clock's numbers map to dates: as plain days of 86,400 s on `scale`, from `origin`.
struct Counting {
  CalendarTime origin;
  TimeScale scale;
};

Counting counting_of(const Clock& clock) {
  // A drifting counter plus its correction (UTCFINIT) counts UTC days from the midnight of its
  // epoch.
  if (clock.apply_drift && clock.utc_correction) {
    return {advanced({clock.epoch.mjd, 0.0}, *clock.utc_correction), TimeScale::utc};
  }
  // Headers round the epoch's fraction of a day: 0.00074287037 stands for 64.184 s. An epoch this
  // near to a whole millisecond is therefore taken to be that millisecond.
  constexpr double header_rounding_seconds = 5e-7;
  CalendarTime origin = clock.epoch;
  const double milliseconds = std::round(origin.seconds * 1e3) / 1e3;
  if (std::abs(milliseconds - origin.seconds) < header_rounding_seconds)
    origin.seconds = milliseconds;
  if (clock.scale == TimeScale::utc && clock.skips_leap_seconds) return {origin, TimeScale::utc};
  origin = rescaled(origin, clock.scale, TimeScale::tai, clock.leap_seconds);
  // Rounding to 0.1 ns removes what the inexact 32.184 s of TT - TAI leaves behind.
  origin.seconds = std::round(origin.seconds * 1e10) / 1e10;
  return {origin, TimeScale::tai};
}

}  // namespace

std::string_view to_string(TimeScale scale) { return time_scale_names.at(static_cast<int>(scale)); }

// The other names are those of TIMESYS in the FITS Standard 4.0, section 9.2.1 (from memory).
TimeScale parse_time_scale(std::string_view text) {
  // A realisation in brackets, as in TAI(NIST), differs from its scale by microseconds at most.
  const std::string name = detail::to_upper(detail::trim(text.substr(0, text.find('('))));
  if (name == "TDT" || name == "ET") return TimeScale::tt;
  if (name == "IAT") return TimeScale::tai;
  if (name == "GMT") return TimeScale::utc;
  return detail::parse_enum<TimeScale>(name.empty() ? text : name, time_scale_names,
                                       "a time scale known here");
}

CalendarTime Clock::to_calendar(double time, TimeScale date_scale) const {
  if (!(std::abs(time) < most_seconds_with_a_date))
    throw UsageError(fmt::format("the time {} s has no date", time));
  const Counting counting = counting_of(*this);
  return rescaled(advanced(counting.origin, is_spice_et ? detail::tt_from_et(time) : time),
                  counting.scale, date_scale, leap_seconds);
}

double Clock::from_calendar(const CalendarTime& date, TimeScale date_scale) const {
  const Counting counting = counting_of(*this);
  if (date.seconds >= day_length(date_scale, date.mjd, leap_seconds)) {
    throw UsageError(fmt::format("{} {} never was: that day has no leap second", date.as_iso(86401),
                                 to_string(date_scale)));
  }
  if (date_scale == TimeScale::utc && counting.scale != TimeScale::utc &&
      date.mjd < first_utc_day) {
    throw UsageError(
        fmt::format("{} is before 1972, where the leap seconds begin; give the time in seconds",
                    date.as_iso()));
  }
  const CalendarTime own = rescaled(date, date_scale, counting.scale, leap_seconds);
  if (own.seconds >= day_seconds) {
    throw UsageError(fmt::format("{} is a leap second, which this clock ({}) does not count",
                                 own.as_iso(86401), describe()));
  }
  const double time = elapsed(counting.origin, own);
  return is_spice_et ? detail::et_from_tt(time) : time;
}

bool Clock::has_utc(double time) const {
  if (!(std::abs(time) < most_seconds_with_a_date)) return false;
  const std::int64_t mjd = to_calendar(time, TimeScale::utc).mjd;
  return mjd >= first_utc_day && mjd <= last_utc_day;
}

std::string Clock::to_utc(double time) const {
  if (!has_utc(time)) {
    throw UsageError(fmt::format("the time {} s is not in the years 1972 to 9999", time));
  }
  return to_iso(time, TimeScale::utc);
}

std::string Clock::to_iso(double time, TimeScale date_scale, int decimals) const {
  const CalendarTime date = to_calendar(time, date_scale);
  // On a clock that skips leap seconds, rounding must carry to the next day and not to second 60.
  // That can matter only at the end of a day, so the clock is examined only there.
  const bool counts_leaps =
      date.seconds < day_seconds - 2.0 || counting_of(*this).scale != TimeScale::utc;
  return date.as_iso(counts_leaps ? day_length(date_scale, date.mjd, leap_seconds) : 86400,
                     decimals);
}

double Clock::from_text(std::string_view text, TimeScale date_scale) const {
  text = detail::trim(text);
  for (std::size_t k = 0; k < time_scale_names.size(); ++k) {
    const std::size_t at = text.size() - std::min(text.size(), time_scale_names[k].size());
    if (!detail::equals_ignoring_case(text.substr(at), time_scale_names[k])) continue;
    date_scale = static_cast<TimeScale>(k);
    text = detail::trim(text.substr(0, at));
    break;
  }
  if (!detail::equals_ignoring_case(text.substr(0, 3), "MJD")) {
    return from_calendar(CalendarTime::from_iso(text),
                         text.ends_with('Z') ? TimeScale::utc : date_scale);
  }
  CalendarTime date = CalendarTime::from_mjd(text.substr(3));
  // The fraction of an MJD is a share of that day, which is longer if it has a leap second.
  date.seconds *= day_length(date_scale, date.mjd, leap_seconds) / day_seconds;
  return from_calendar(date, date_scale);
}

double Clock::from_utc(std::string_view iso) const {
  return from_calendar(CalendarTime::from_iso(iso), TimeScale::utc);
}

double Clock::drift(double time) const {
  Clock with = *this;
  Clock without = *this;
  with.apply_drift = true;
  without.apply_drift = false;
  return elapsed(without.to_calendar(time, TimeScale::tai), with.to_calendar(time, TimeScale::tai));
}

bool Clock::same_as(const Clock& other) const {
  if (is_spice_et != other.is_spice_et) return false;
  const auto nominal = [](Clock clock) {
    clock.apply_drift = false;
    return counting_of(clock);
  };
  const bool applies_drift =
      (apply_drift && utc_correction) || (other.apply_drift && other.utc_correction);
  if (applies_drift && !(utc_correction && other.utc_correction)) return false;
  const Counting a = nominal(*this);
  const Counting b = nominal(other);
  constexpr double same_epoch_seconds = 1e-6;
  return a.scale == b.scale && std::abs(elapsed(a.origin, b.origin)) < same_epoch_seconds;
}

std::string Clock::describe() const {
  if (is_spice_et) return "seconds of SPICE's ET, since 2000-01-01T12:00:00 TDB";
  std::string date = epoch.as_iso();
  date.erase(date.find_last_not_of('0') + 1);
  if (date.back() == '.') date.pop_back();
  const bool skips = scale == TimeScale::utc && skips_leap_seconds;
  return fmt::format("seconds since {} {}{}", date, to_string(scale),
                     skips ? ", in days of 86400 s" : "");
}

Clock spice_clock(const LeapSeconds& leap_seconds) {
  constexpr CalendarTime j2000{51544, 43200.0};
  return {.epoch = j2000, .leap_seconds = leap_seconds, .is_spice_et = true};
}

double parse_time(std::string_view text, const std::optional<Clock>& clock) {
  if (const auto seconds = detail::parse_number(text)) return *seconds;
  if (detail::looks_like_clock_string(text)) {
    if (!clock || !clock->spacecraft) {
      throw UsageError(
          fmt::format("{} is not a time, unless it is a spacecraft clock string, and no one clock "
                      "is known for that; give its kernel with --kernel",
                      detail::excerpt(text)));
    }
    const double et = clock->spacecraft->et_at(clock->spacecraft->parse(text));
    if (clock->is_spice_et) return et;
    return clock->from_calendar(spice_clock().to_calendar(et, TimeScale::tai), TimeScale::tai);
  }
  if (detail::trim(text).find_first_of("-/:") != 4 &&
      !detail::to_upper(detail::trim(text)).starts_with("MJD")) {
    throw UsageError(fmt::format(
        "{} is not a time; give mission seconds, UTC as 2020-01-06T10:39:55.0, or MJD 58854.4",
        detail::excerpt(text)));
  }
  if (!clock) {
    throw UsageError(
        fmt::format("{} is a date, but the attitude's clock has no known epoch.\n"
                    "Give the time in seconds, or state the clock with --mjdref and --time-scale.",
                    detail::excerpt(text)));
  }
  return clock->from_text(text, TimeScale::utc);
}

}  // namespace attitude
