#include "base/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/table/units.hpp"

namespace attitude::pipeline {
namespace {

struct OptionUnit {
  std::string_view kind;
  double (*size_of)(std::string_view unit);
  std::string_view unit;
  std::string_view examples;
};

constexpr std::array<OptionUnit, 9> option_units = {
    {{"SECONDS", detail::seconds_in, "s", "ms, s, min, h or d"},
     {"DAYS", detail::seconds_in, "d", "h, d, week or yr"},
     {"ARCSEC", detail::degrees_in, "arcsec", "arcsec, arcmin, deg or rad"},
     {"DEG", detail::degrees_in, "deg", "arcsec, arcmin, deg or rad"},
     {"DEGREES", detail::degrees_in, "deg", "arcsec, arcmin, deg or rad"},
     {"AZIMUTH", detail::degrees_in, "deg", "arcsec, arcmin, deg or rad"},
     {"ARCSEC/S", detail::degrees_per_second_in, "arcsec/s", "arcsec/s, deg/min or rad/s"},
     {"DEG/S", detail::degrees_per_second_in, "deg/s", "arcsec/s, deg/min or rpm"},
     {"KM", detail::kilometres_in, "km", "m or km"}}};

std::string in_unit_of(const OptionUnit& wanted, const std::string& text) {
  std::size_t end = std::min(text.find_first_not_of("0123456789.+-eE"), text.size());
  while (end > 0 && !detail::parse_number(text.substr(0, end))) --end;
  if (end == 0 || detail::parse_number(text)) return text;
  std::string unit(detail::trim(text.substr(end)));
  if (unit == "'" || unit == "\"") unit = unit == "'" ? "arcmin" : "arcsec";
  try {
    if (unit.find_first_of("0123456789.") == 0) throw UsageError("a second number");
    // Fifteen figures, so that 30arcmin is exactly 1800 arcsec.
    return fmt::format("{:.15g}", parse_real(text.substr(0, end)) * wanted.size_of(unit) /
                                      wanted.size_of(wanted.unit));
  } catch (const UsageError&) {
    throw UsageError(fmt::format("{} is not a number in {}, nor one with a unit such as {}",
                                 detail::excerpt(text), wanted.unit, wanted.examples));
  }
}

}  // namespace

std::string without_units(const std::string& text, std::string_view kind) {
  const auto* const wanted =
      std::ranges::find(option_units, kind.substr(0, kind.find(',')), &OptionUnit::kind);
  if (wanted == option_units.end()) return text;
  std::vector<std::string> items = kind.find(',') == std::string_view::npos
                                       ? std::vector{std::string(detail::trim(text))}
                                       : detail::split(text, ',');
  for (std::string& item : items) item = in_unit_of(*wanted, item);
  return detail::join(items, ",");
}

double parse_at_least_zero(std::string_view text) {
  const double value = parse_real(text);
  if (value < 0.0) throw UsageError(fmt::format("{} is below 0", text));
  return value;
}

double stored_number(std::string_view text) { return detail::parse_number(text).value_or(NAN); }

int stored_integer(std::string_view text) {
  const double value = stored_number(text);
  if (std::abs(value) <= INT_MAX && value == std::floor(value)) return static_cast<int>(value);
  throw InputError(fmt::format("{} stands where a whole number should", detail::excerpt(text)));
}

}  // namespace attitude::pipeline
