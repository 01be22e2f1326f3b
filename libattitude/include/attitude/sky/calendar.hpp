#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace attitude {

/// A day and a time of day, on a time scale that the context gives. One double of MJD resolves
/// only 0.6 microseconds; this resolves 15 picoseconds.
struct CalendarTime {
  std::int64_t mjd = 0;
  double seconds = 0.0;  ///< Since midnight. It passes 86,400 only in a leap second.

  /// Reads ISO 8601: YYYY-MM-DD or YYYY-DDD, then optionally T or a space and hh:mm or hh:mm:ss.s,
  /// then optionally Z or an offset such as +02:00. Slashes or colons may stand for the dashes, as
  /// in 2020:006:10:39:55. Throws UsageError, saying what is wrong.
  static CalendarTime from_iso(std::string_view text);
  /// Reads a decimal MJD with all its digits. "51910+7.4287037e-4" gives day and fraction apart.
  static CalendarTime from_mjd(std::string_view text);

  /// YYYY-MM-DDThh:mm:ss with 1 to 9 decimals, rounded in a day of `day_length` seconds.
  std::string as_iso(int day_length = 86400, int decimals = 6) const;
};

}  // namespace attitude
