// The spellings are those of the FITS Standard 4.0, section 4.3 (from memory), of astropy, and of
// plain English.
#include "io/table/units.hpp"

#include <fmt/format.h>

#include <cmath>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "attitude/core/angle.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

// In capitals and in ASCII, with a slash for "per".
std::string plain_unit(std::string_view unit) {
  std::string name = to_upper(trim(unit));
  const std::initializer_list<std::pair<std::string_view, std::string_view>> signs = {
      {"\u00B5", "U"},        {"\u03BC", "U"},      {"\xB5", "U"},
      {"\u00B0", "DEG"},      {"\u00BA", "DEG"},    {"\xB0", "DEG"},
      {"\u2032", "ARCMIN"},   {"\u2033", "ARCSEC"}, {"\u00B7", " "},
      {"\u207B\u00B9", "-1"}, {" PER ", "/"},       {"ARC ", "ARC"},
      {"ARC-", "ARC"},        {"**", "^"},          {"^(-1)", "-1"},
      {"(-1)", "-1"}};
  for (const auto& [sign, letters] : signs) {
    for (std::size_t at = name.find(sign); at != std::string::npos; at = name.find(sign, at))
      name.replace(at, sign.size(), letters);
  }
  return name;
}

// Takes a leading factor off the unit, and returns it. It is 1 if there is none.
std::optional<double> take_factor(std::string_view& unit) {
  std::size_t end = unit.find_first_not_of("0123456789.+-^()E");
  if (end == 0 || end == std::string_view::npos) return 1.0;
  std::string text(unit.substr(0, end));
  unit = trim(unit.substr(end));
  if (unit.starts_with('*')) unit = trim(unit.substr(1));
  if (text.starts_with("10") && text.find_first_of("^+-(") == 2) {
    std::erase_if(text, [](char c) { return c == '^' || c == '(' || c == ')'; });
    text.replace(0, 2, "1E");
  }
  const auto factor = parse_number(text);
  return factor && *factor > 0.0 && std::isfinite(*factor) ? factor : std::nullopt;
}

// Each entry holds the spellings of one unit. Those of two letters or more may take a plural S.
using UnitNames = std::initializer_list<std::pair<std::string_view, double>>;

std::optional<double> look_up_unit(std::string_view unit, const UnitNames& known) {
  unit = trim(unit);
  const auto factor = take_factor(unit);
  if (!factor) return std::nullopt;
  for (const auto& [spellings, size] : known) {
    for (const std::string_view name : words(spellings)) {
      const bool takes_plural = name.size() > 1 && !name.ends_with('S');
      if (unit == name || (takes_plural && unit == std::string(name) + 'S')) return *factor * size;
    }
  }
  return std::nullopt;
}

std::optional<double> as_time_unit(std::string_view unit) {
  return look_up_unit(unit, {{"S SEC SECOND", 1.0},
                             {"MS MSEC MILLISEC MILLISECOND", 1e-3},
                             {"US USEC MICROSEC MICROSECOND", 1e-6},
                             {"NS NSEC NANOSEC NANOSECOND", 1e-9},
                             {"KS KSEC KILOSECOND", 1e3},
                             {"MIN MINUTE", 60.0},
                             {"H HR HOUR", 3600.0},
                             {"D DAY", 86400.0},
                             {"WK WEEK", 604800.0},
                             {"A YR YEAR", 31557600.0},
                             {"CY", 3155760000.0}});
}

std::optional<double> as_angle_unit(std::string_view unit) {
  return look_up_unit(unit, {{"DEG DEGREE", 1.0},
                             {"MDEG MILLIDEG MILLIDEGREE", 1e-3},
                             {"RAD RADIAN", degrees_per_radian},
                             {"MRAD MILLIRAD MILLIRADIAN", 1e-3 * degrees_per_radian},
                             {"URAD MICRORAD MICRORADIAN", 1e-6 * degrees_per_radian},
                             {"ARCMIN ARCMINUTE", 1.0 / 60.0},
                             {"ARCSEC ARCSECOND ASEC", 1.0 / 3600.0},
                             {"MAS MARCSEC MILLIARCSEC MILLIARCSECOND", 1e-3 / 3600.0},
                             {"UAS UARCSEC MICROARCSEC MICROARCSECOND", 1e-6 / 3600.0},
                             {"HOURANGLE", 15.0},
                             {"REV REVOLUTION", 360.0}});
}

// The angle and the time of "DEG/S", or of "DEG S-1" and "DEG.S^-1". Both are empty for other text.
std::pair<std::string_view, std::string_view> parts_of_rate(std::string_view unit) {
  if (const std::size_t slash = unit.find('/'); slash != std::string_view::npos)
    return {unit.substr(0, slash), unit.substr(slash + 1)};
  if (!unit.ends_with("-1")) return {};
  unit.remove_suffix(unit.ends_with("^-1") ? 3 : 2);
  const std::size_t product = unit.find_last_of(" .*");
  if (product == std::string_view::npos) return {};
  return {unit.substr(0, product), unit.substr(product + 1)};
}

std::optional<double> as_rate_unit(std::string_view unit) {
  if (const auto whole = look_up_unit(unit, {{"DPS", 1.0}, {"RPM", 6.0}})) return whole;
  const auto [angle, time] = parts_of_rate(unit);
  const auto degrees = as_angle_unit(angle);
  const auto seconds = as_time_unit(time);
  return degrees && seconds ? std::optional(*degrees / *seconds) : std::nullopt;
}

// Letter case is lost here, so mm and Mm, which it alone tells apart, are left out. For a vector,
// headers also have "km, km, km".
std::optional<double> as_length_unit(std::string_view unit) {
  const std::vector<std::string> parts = split(unit, ',');
  if (parts.size() == 3 && parts[0] == parts[1] && parts[0] == parts[2]) unit = parts[0];
  return look_up_unit(unit, {{"KM KILOMETER KILOMETRE", 1.0},
                             {"M METER METRE", 1e-3},
                             {"CM CENTIMETER CENTIMETRE", 1e-5},
                             {"FT FOOT FEET", 0.3048e-3}});
}

// Headers also have "deg (J2000)" and, for a vector, "deg, deg, deg".
std::optional<double> as_angle_with_remark(std::string_view unit) {
  if (const auto degrees = as_angle_unit(unit)) return degrees;
  if (unit.find_first_of("/^") != std::string_view::npos ||
      unit.find("-1") != std::string_view::npos)
    return std::nullopt;
  for (const std::string_view start : {"DEG", "RAD", "ARCMIN", "ARCSEC"}) {
    if (unit.starts_with(start)) return as_angle_unit(start);
  }
  return std::nullopt;
}

}  // namespace

double degrees_in(std::string_view unit) {
  if (const auto degrees = as_angle_with_remark(plain_unit(unit))) return *degrees;
  throw UsageError(
      fmt::format("{} is not a unit of angle; use deg, rad, arcmin, arcsec or mas", excerpt(unit)));
}

double degrees_per_second_in(std::string_view unit) {
  const std::string name = plain_unit(unit);
  if (const auto rate = as_rate_unit(name)) return *rate;
  const auto [angle, time] = parts_of_rate(name);
  const auto degrees = as_angle_with_remark(trim(angle));
  const auto seconds = as_time_unit(time);
  if (degrees && seconds) return *degrees / *seconds;
  throw UsageError(fmt::format("{} is not a unit of rate; use deg/s or rad/s", excerpt(unit)));
}

double kilometres_in(std::string_view unit) {
  if (const auto kilometres = as_length_unit(plain_unit(unit))) return *kilometres;
  throw UsageError(fmt::format("{} is not a unit of length; use km or m", excerpt(unit)));
}

double kilometres_per_second_in(std::string_view unit) {
  const std::string name = plain_unit(unit);
  const auto [length, time] = parts_of_rate(name);
  const auto kilometres = as_length_unit(length);
  const auto seconds = as_time_unit(time);
  if (kilometres && seconds) return *kilometres / *seconds;
  throw UsageError(fmt::format("{} is not a unit of speed; use km/s or m/s", excerpt(unit)));
}

double seconds_in(std::string_view unit) {
  if (const auto seconds = as_time_unit(plain_unit(unit))) return *seconds;
  throw UsageError(
      fmt::format("{} is not a unit of time; use s, ms, us, ns, min, h, d or week", excerpt(unit)));
}

bool is_known_unit(std::string_view text) {
  const std::string name = plain_unit(text);
  return as_time_unit(name) || as_angle_unit(name) || as_rate_unit(name);
}

}  // namespace attitude::detail
