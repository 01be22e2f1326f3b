#include "io/formats/table/time_keywords.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"

namespace attitude::detail {
namespace {

// OGIP allowed TIMESYS to name the year at whose start the count begins, as ASCA's "1993.0" does.
std::optional<std::string> year_of_time_system(const Table& table) {
  const double year = parse_number(table.keyword("TIMESYS").value_or("")).value_or(0.0);
  if (!(year >= 1950.0 && year <= 2200.0) || year != std::floor(year)) return std::nullopt;
  return fmt::format("{:.0f}", year);
}

std::array<std::string, 3> position_keys(const TimeColumn& time) {
  return {"TIMEREF", "TREFPOS", time.key("TRPOS")};
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [text](std::string_view start) { return text.starts_with(start); });
}

}  // namespace

std::optional<CalendarTime> epoch_in_header(const Table& table) {
  const auto mjd = [&table](std::string_view key, const std::string& text) {
    return from_header(table, key, text, CalendarTime::from_mjd, "--mjdref");
  };
  const auto sum = [&](std::string_view key, double whole, double part) {
    return mjd(key, fmt::format("{:.0f}+{}", std::floor(whole + part),
                                (whole - std::floor(whole + part)) + part));
  };
  // The precedence is that of the FITS Standard 4.0, section 9.2.2 (from memory). Half of a split
  // value counts only if there is no whole one.
  const auto day = table.number("MJDREFI");
  const auto fraction = table.number("MJDREFF");
  const auto single = table.keyword("MJDREF");
  if (day && (fraction || !single)) return sum("MJDREFI", *day, fraction.value_or(0.0));
  if (single) return mjd("MJDREF", *single);
  const auto julian_day = table.number("JDREFI");
  if (julian_day)
    return sum("JDREFI", *julian_day - 2400000.5, table.number("JDREFF").value_or(0.0));
  if (const auto julian = table.number("JDREF")) return sum("JDREF", *julian - 2400000.5, 0.0);
  if (const auto date = table.keyword("DATEREF")) {
    return from_header(table, "DATEREF", *date, CalendarTime::from_iso, "--mjdref");
  }
  if (const auto year = year_of_time_system(table)) return CalendarTime::from_iso(*year + "-01-01");
  return std::nullopt;
}

std::optional<NamedScale> TimeColumn::scale() const {
  // TCTYP = TIME stands for TIMESYS.
  const bool is_own = to_upper(table.keyword(key("TCTYP")).value_or("TIME")) != "TIME";
  const std::string name = is_own ? key("TCTYP") : "TIMESYS";
  const auto text = table.keyword(name);
  if (!text) return std::nullopt;
  if (!is_own && year_of_time_system(table)) return NamedScale{TimeScale::utc};
  NamedScale scale = from_header(table, name, *text, parse_named_scale, "--time-scale");
  const auto is_stated = [this](const std::string& key) { return table.keyword(key).has_value(); };
  if (scale.relativistic.empty() || scale.relativistic == "TCG" ||
      std::ranges::any_of(position_keys(*this), is_stated))
    return scale;
  throw InputError(fmt::format(
      "{0}: {1} is {2}, and nothing says where the times were taken. Such times have usually been "
      "moved to the barycentre, by up to 500 s.\nUse the file from before that correction; or if "
      "they are the spacecraft's own, say so with --time-scale {2}.",
      table.place, name, scale.relativistic));
}

// Only the first three letters of TREFPOS count, so "BAR" is the barycentre.
void TimeColumn::check_position(Diagnostics& diagnostics) const {
  for (const std::string& name : position_keys(*this)) {
    const std::string value = to_upper(table.keyword(name).value_or("LOCAL"));
    if (starts_with_any(value, {"LOCAL", "TOP", "REL", "SATELLITE", "SPACECRAFT"})) continue;
    if (starts_with_any(value, {"SOLAR", "SSB", "BAR", "HEL", "GAL"})) {
      throw InputError(fmt::format(
          "{}: {} is {}: these times have been moved to the barycentre or the Sun, by up to 500 s, "
          "and no longer say when the spacecraft pointed.\nUse the file from before that "
          "correction.",
          table.place, name, value));
    }
    diagnostics.push_back(
        {"time_reference",
         fmt::format(
             "{}: {} is {}, but the times are taken as the spacecraft's own. They are off by "
             "the light time to that place, which from a low orbit to the Earth's centre is "
             "0.02 s.",
             table.place, name, excerpt(value))});
    return;
  }
}

double TimeColumn::offset(Diagnostics& diagnostics) const {
  double zero = table.number("TIMEZERI") ? 0.0 : table.number("TIMEZERO").value_or(0.0);
  if (table.number("TIMEZERI") || !table.number("TIMEZERO"))
    zero = table.number("TIMEZERI").value_or(0.0) + table.number("TIMEZERF").value_or(0.0);
  const double offset = table.number("TIMEOFFS").value_or(0.0);
  if (zero != 0.0 && offset != 0.0 && zero != offset) {
    diagnostics.push_back(
        {"keywords_conflict",
         fmt::format("{}: TIMEZERO is {} and TIMEOFFS is {}, though both mean the same. "
                     "TIMEZERO was added to the times; correct the header if that is wrong.",
                     table.place, zero, offset)});
  }
  return zero != 0.0 ? zero : offset;
}

}  // namespace attitude::detail
