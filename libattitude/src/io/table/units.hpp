// Units as tables and settings spell them, in any letter case. A unit may start with a factor, as
// in "1e-3 s" or "10**-3 s". All but the last function throw UsageError for a unit that they do not
// know.
#pragma once

#include <string_view>

namespace attitude::detail {

/// How many seconds a unit of time is, such as "ms" or "d". Years and centuries are Julian.
double seconds_in(std::string_view unit);
/// How many degrees a unit of angle is, such as "rad" or "arcsec".
double degrees_in(std::string_view unit);
/// Likewise for a unit of angle over a unit of time, such as "rad/s" or "deg s-1".
double degrees_per_second_in(std::string_view unit);

/// How many km a unit of length is, such as "m".
double kilometres_in(std::string_view unit);
/// Likewise for a unit of length over a unit of time, such as "m/s" or "km s-1".
double kilometres_per_second_in(std::string_view unit);

/// Whether the whole text is a unit of time, of angle or of rate.
bool is_known_unit(std::string_view text);

}  // namespace attitude::detail
