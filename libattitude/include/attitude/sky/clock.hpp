#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "attitude/sky/calendar.hpp"
#include "attitude/sky/leap_seconds.hpp"

namespace attitude {

enum class TimeScale { tt, tai, gps, utc };

/// "TT", "TAI", "GPS" or "UTC". Parsing also takes FITS's old names TDT, ET, IAT and GMT.
std::string_view to_string(TimeScale scale);
TimeScale parse_time_scale(std::string_view text);

namespace detail {
struct SpacecraftClock;
}

/// What a mission's seconds mean.
struct Clock {
  CalendarTime epoch = {};  ///< Second 0, on `scale`.
  TimeScale scale = TimeScale::tt;
  /// For UTC only: every day counts as 86,400 s, so the clock stands still in a leap second.
  bool skips_leap_seconds = false;
  /// For a free-running clock, FITS's UTCFINIT: the true UTC is the start of the epoch's day plus
  /// time + utc_correction, in days of 86,400 s. It is used only with `apply_drift`.
  std::optional<double> utc_correction = {};
  bool apply_drift = false;
  LeapSeconds leap_seconds = {};
  /// The source says that its times have been corrected for any drift: FITS's CLOCKAPP = T.
  bool is_corrected = false;
  /// The seconds are SPICE's ET, which is within 1.7 ms of TT since J2000. See spice_clock().
  bool is_spice_et = false;
  /// If a clock kernel is at hand, parse_time() reads this counter's strings too.
  std::shared_ptr<const detail::SpacecraftClock> spacecraft = {};

  /// Whether the time falls in the years 1972 to 9999, for which there is a UTC.
  bool has_utc(double time) const;
  /// ISO 8601 to the microsecond; a leap second is 23:59:60. Throws UsageError unless has_utc().
  std::string to_utc(double time) const;
  /// Throws UsageError for text that is no date, and for a leap second that never was.
  double from_utc(std::string_view iso) const;
  /// The time at a date that is given on any scale.
  double from_calendar(const CalendarTime& date, TimeScale date_scale) const;
  /// Reads a date in ISO 8601, or after "MJD" as a number. TT, TAI, GPS or UTC may follow it, and
  /// otherwise it is on `date_scale`. A fraction of a UTC day allows for its leap second.
  double from_text(std::string_view text, TimeScale date_scale) const;
  /// ISO 8601 on any scale, with 1 to 9 decimals.
  std::string to_iso(double time, TimeScale date_scale, int decimals = 6) const;
  /// The date on any scale.
  CalendarTime to_calendar(double time, TimeScale date_scale) const;

  /// The true UTC less the UTC that leaves the drift out, in seconds; 0 without `utc_correction`.
  double drift(double time) const;
  /// Whether equal numbers on the two clocks are the same moment, to a microsecond. Two
  /// descriptions of one drifting counter are. A clock that applies a drift and one that has none
  /// are not, because converting between them changes the numbers.
  bool same_as(const Clock& other) const;
  /// Such as "seconds since 1998-01-01T00:00:00 TT".
  std::string describe() const;
};

/// SPICE's ephemeris time: seconds since J2000 on TDB, as SPICE's formula of one term gives that.
Clock spice_clock(const LeapSeconds& leap_seconds = {});

/// Reads mission seconds, a date as Clock::from_text does, by default UTC, or a spacecraft clock
/// string such as "1/1740000000.128". A date needs a clock, and such a string its `spacecraft`.
/// Throws UsageError.
double parse_time(std::string_view text, const std::optional<Clock>& clock);

}  // namespace attitude
