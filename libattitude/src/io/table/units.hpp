// Units as tables and settings spell them, in any letter case. Each function throws UsageError for
// a unit that it does not know.
#pragma once

#include <string_view>

namespace attitude::detail {

/// How many seconds a unit of time is, such as "ms" or "d". Years and centuries are Julian.
double seconds_in(std::string_view unit);
/// How many degrees a unit of angle is, such as "rad" or "arcsec".
double degrees_in(std::string_view unit);
/// Likewise for a unit of angle over a unit of time, such as "rad/s".
double degrees_per_second_in(std::string_view unit);

}  // namespace attitude::detail
