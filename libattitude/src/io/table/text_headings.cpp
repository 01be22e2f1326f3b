#include "io/table/text_headings.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/text.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_fields.hpp"
#include "io/table/units.hpp"

namespace attitude::detail {
namespace {

bool is_among(std::string_view word, std::string_view list) {
  return std::ranges::any_of(
      words(list), [word](std::string_view one) { return equals_ignoring_case(word, one); });
}

bool is_bracketed(std::string_view text) {
  return text.size() >= 2 && ((text.front() == '[' && text.back() == ']') ||
                              (text.front() == '(' && text.back() == ')') ||
                              (text.front() == '{' && text.back() == '}'));
}

std::string_view unbracketed(std::string_view text) {
  return is_bracketed(text) ? trim(text.substr(1, text.size() - 2)) : text;
}

// Where the bracket opens that ends the heading, or npos.
std::size_t last_bracket(std::string_view heading) {
  int depth = 0;
  for (std::size_t at = heading.size(); at-- > 1;) {
    depth += std::string_view(")]}").find(heading[at]) != std::string_view::npos ? 1 : 0;
    if (depth == 0) break;
    if (std::string_view("([{").find(heading[at]) != std::string_view::npos && --depth == 0)
      return at;
  }
  return std::string_view::npos;
}

// A lone "a" is a year in FITS, but in a heading it is far more often a label or the ampere.
bool is_heading_unit(std::string_view text) {
  return is_known_unit(text) && !equals_ignoring_case(text, "A");
}

// Whether it says that there is no unit, or gives an index, a component, a clock or a frame.
bool is_remark(std::string_view text) {
  const std::string_view first = text.substr(0, text.find_first_of(" ,;"));
  return is_null_word(text) || text.find_first_not_of("0123456789,-_ ") == std::string_view::npos ||
         is_name_of_time_scale(first) || to_upper(text).find("YY") != std::string::npos ||
         is_among(first,
                  "unitless dimensionless nd quat quaternion x y z w i j k scalar vector real "
                  "UT UTCG GMT MET SCLK SCET OBT unix posix ISO ISOT ISO8601 ISO-8601 date "
                  "ICRS ICRF J2000 J2000.0 2000.0 EME2000 FK5 FK4 B1950 ECI GCRS GCRF TEME body");
}

// Round brackets hold all kinds of remarks, so there only what is surely a unit counts as one.
bool is_surely_a_unit(std::string_view text) {
  return text.find('/') != std::string_view::npos || text.ends_with("-1") ||
         is_among(text.substr(text.find_last_of(' ') + 1),
                  "grad grads gradian gradians gon turn turns cycle cycles circle semicircle "
                  "semicircles mil mils nrad hms dms tick ticks count counts cts DN LSB ADU raw "
                  "ps cs ds fortnight month months m km Hz MJD JD");
}

// The unit that the text states. For "deg, J2000" or "seconds since launch" it is the first word.
std::string stated_unit(std::string_view text, bool must_be_sure) {
  if (is_heading_unit(text)) return std::string(text);
  const bool is_compound = text.find_first_of("/^*") != std::string_view::npos ||
                           text.ends_with("-1") ||
                           to_upper(text).find(" PER ") != std::string::npos;
  for (const std::string_view part :
       {text.substr(0, text.find_first_of(" ,;")), text.substr(text.find_last_of(" ,;") + 1)}) {
    const std::string_view rest = part.data() == text.data() ? "" : text;
    if (!is_compound && is_heading_unit(part) && (is_remark(rest) || rest.starts_with("in ")))
      return std::string(part);
  }
  return is_remark(text) || (must_be_sure && !is_surely_a_unit(text)) ? "" : std::string(text);
}

// "Start time (UTC)" becomes STARTTIME.
std::string bare_name(std::string_view heading) {
  std::string name = to_upper(heading.substr(0, last_bracket(heading)));
  std::erase_if(name, [](char c) { return c == ' ' || c == '_' || c == '-' || c == '.'; });
  return name;
}

}  // namespace

Headings headings_of(std::span<const std::string_view> fields, char separator, std::size_t width) {
  Headings apart(fields.begin(), fields.end());
  if (fields.size() <= width) return apart;
  const auto is_open = [](std::string_view text) {
    return std::ranges::count(text, '[') + std::ranges::count(text, '(') >
           std::ranges::count(text, ']') + std::ranges::count(text, ')');
  };
  Headings joined;
  for (const std::string& field : apart) {
    const bool follows_name = !joined.empty() && joined.back().find_first_of("[(") != 0;
    const bool continues =
        !joined.empty() &&
        (is_open(joined.back()) ||
         (separator == ' ' &&
          ((follows_name && field.find_first_of("[(") == 0) || field == "/" ||
           joined.back().ends_with(" /") ||
           (field.ends_with("-1") && is_known_unit(joined.back() + " " + field)))));
    if (continues) {
      joined.back() += separator + field;
    } else {
      joined.push_back(field);
    }
  }
  return joined.size() < width ? apart : joined;
}

bool are_plain_units(const Headings& fields) {
  return std::ranges::all_of(fields, [](std::string_view field) {
    return is_bracketed(field) || is_heading_unit(field) || is_null_word(field) || field == "1" ||
           field == "UTC";
  });
}

bool may_be_units(const Headings& fields) {
  if (fields.empty() || std::ranges::any_of(fields, [](const std::string& field) {
        return is_among(bare_name(field), "TIME DATE") || (field != "1" && is_value(field));
      }))
    return false;
  // Names differ from each other, whereas units repeat. A name may be one letter, such as h or d.
  const auto is_telling = [](std::string_view field) {
    return field.size() > 1 && is_heading_unit(unbracketed(field));
  };
  return std::set(fields.begin(), fields.end()).size() < fields.size() || fields[0] == "s" ||
         std::ranges::any_of(fields, is_telling);
}

bool has_known_unit(const Headings& fields) {
  return std::ranges::any_of(
      fields, [](std::string_view field) { return is_heading_unit(unbracketed(field)); });
}

Column column_named(std::string_view heading, std::string_view unit) {
  Column column{std::string(heading), "number", stated_unit(unbracketed(unit), false)};
  const std::size_t bracket = last_bracket(heading);
  if (bracket == std::string_view::npos || !is_bracketed(heading.substr(bracket))) return column;
  const std::string_view inner = unbracketed(heading.substr(bracket));
  const std::string own = stated_unit(inner, heading[bracket] == '(');
  if (own.empty()) return column;
  column.alias = trim(heading.substr(0, bracket));
  if (is_heading_unit(inner)) std::swap(column.name, column.alias);
  if (is_heading_unit(own) || column.unit.empty()) column.unit = own;
  return column;
}

std::string time_scale_in(std::string_view heading, std::string_view unit) {
  std::string text = to_upper(heading) + " " + to_upper(unit);
  std::ranges::replace_if(
      text, [](char c) { return (c < 'A' || c > 'Z') && (c < '0' || c > '9'); }, ' ');
  const std::vector<std::string_view> all = words(text);
  // GPS_UTC is a time in UTC, from a GPS receiver.
  if (std::ranges::count_if(all, is_name_of_time_scale) != 1) return "";
  const std::string_view scale = *std::ranges::find_if(all, is_name_of_time_scale);
  // Outside brackets, GPS may as well name the source of the times as their scale.
  const bool is_in_name =
      to_upper(heading.substr(0, last_bracket(heading))).find("GPS") != std::string::npos;
  return scale == "GPS" && is_in_name ? "" : std::string(scale);
}

std::optional<std::size_t> find_role(const Headings& names, ColumnRole role) {
  // For each role, the best name comes first.
  constexpr std::array<std::string_view, 4> known = {
      "TIME TIMES UTC TIMEUTC UTCTIME DATETIME TIMESTAMP DATE MET EPOCH MJD JD SECONDS T",
      "ID OBSID OBSERVATIONID OBSERVATION OBS",
      "START TSTART STARTTIME STARTUTC STARTDATE STARTMET STARTMJD MJDSTART BEGIN DATEOBS",
      "STOP TSTOP STOPTIME STOPUTC STOPDATE STOPMET STOPMJD MJDSTOP END ENDTIME ENDUTC ENDDATE "
      "TEND DATEEND"};
  for (const std::string_view wanted : words(known.at(static_cast<std::size_t>(role)))) {
    for (const bool exactly : {true, false}) {
      const auto matches = [=](const std::string& name) {
        return (exactly ? to_upper(name) : bare_name(name)) == wanted;
      };
      const auto count = std::ranges::count_if(names, matches);
      if (count > 1) return std::nullopt;
      if (count == 1) return std::ranges::find_if(names, matches) - names.begin();
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> find_role(const Table& table, ColumnRole role) {
  Headings names;
  for (const Column& column : table.columns) names.push_back(column.name);
  return find_role(names, role);
}

}  // namespace attitude::detail
