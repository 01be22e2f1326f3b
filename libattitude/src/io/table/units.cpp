#include "io/table/units.hpp"

#include <fmt/format.h>

#include "attitude/core/angle.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

double degrees_in(std::string_view unit) {
  const std::string name = to_upper(trim(unit));
  if (name.find('/') == std::string::npos) {
    if (name.starts_with("DEG")) return 1.0;
    if (name.starts_with("RAD")) return degrees_per_radian;
    if (name.starts_with("ARCMIN")) return 1.0 / 60.0;
    if (name.starts_with("ARCSEC")) return 1.0 / 3600.0;
  }
  throw UsageError(
      fmt::format("{} is not a unit of angle; use deg, rad, arcmin or arcsec", excerpt(unit)));
}

double degrees_per_second_in(std::string_view unit) {
  const std::vector<std::string> parts = split(unit, '/');
  if (parts.size() != 2)
    throw UsageError(fmt::format("{} is not a unit of rate; use deg/s or rad/s", excerpt(unit)));
  return degrees_in(parts[0]) / seconds_in(parts[1]);
}

double seconds_in(std::string_view unit) {
  const std::vector<std::pair<std::string_view, double>> units = {
      {"S", 1.0},          {"SEC", 1.0},         {"SECOND", 1.0},
      {"MS", 1e-3},        {"MSEC", 1e-3},       {"MILLISECOND", 1e-3},
      {"US", 1e-6},        {"USEC", 1e-6},       {"MICROSECOND", 1e-6},
      {"NS", 1e-9},        {"NANOSECOND", 1e-9}, {"KS", 1e3},
      {"MIN", 60.0},       {"MINUTE", 60.0},     {"H", 3600.0},
      {"HR", 3600.0},      {"HOUR", 3600.0},     {"D", 86400.0},
      {"DAY", 86400.0},    {"A", 31557600.0},    {"YR", 31557600.0},
      {"CY", 3155760000.0}};
  std::string name = to_upper(trim(unit));
  if (name.size() > 3 && name.ends_with('S')) name.pop_back();
  for (const auto& [known, seconds] : units) {
    if (name == known) return seconds;
  }
  throw UsageError(
      fmt::format("{} is not a unit of time; use s, ms, us, ns, min, h or d", excerpt(unit)));
}

}  // namespace attitude::detail
