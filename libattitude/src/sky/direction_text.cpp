// A place on the sky as catalogues and people write it.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/direction.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

[[noreturn]] void refuse_place(std::string_view text, std::string_view why) {
  throw UsageError(fmt::format(
      "{} {}; give RA,DEC in degrees, or as 05:34:31.9,+22:00:52 or 5h34m31.9s,+22d00m52s",
      detail::excerpt(text), why));
}

// In capitals, with one letter for each unit.
std::string plain_place(std::string_view text) {
  std::string plain = detail::to_upper(detail::trim(text));
  const std::initializer_list<std::pair<std::string_view, std::string_view>> signs = {
      {"DEG", "D"}, {"RAD", "R"}, {"\u00B0", "D"}, {"\u2032", "M"}, {"\u2033", "S"}, {"''", "S"},
      {"'", "M"},   {"\"", "S"},  {"\u2212", "-"}, {" D", "D"},     {" R", "R"}};
  for (const auto& [sign, letter] : signs) {
    for (std::size_t at = plain.find(sign); at != std::string::npos; at = plain.find(sign, at))
      plain.replace(at, sign.size(), letter);
  }
  return plain;
}

double degrees_of_coordinate(std::string_view text, bool is_ra, std::string_view whole) {
  if (const auto number = detail::parse_number(text); number && std::isfinite(*number))
    return *number;
  const double sign = text.starts_with('-') ? -1.0 : 1.0;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  constexpr std::array<std::string_view, 3> marks = {"HDR: ", "M: ", "S "};
  double sum = 0.0;
  char unit = ' ';
  for (std::size_t field = 0; field == 0 || !text.empty(); ++field) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto number = detail::parse_number(text.substr(0, end));
    const char mark = end < text.size() ? text[end] : ' ';
    text = detail::trim(text.substr(std::min(end + 1, text.size())));
    const bool may_go_on = number && *number == std::floor(*number) && mark != 'R';
    if (!number || field == marks.size() || marks[field].find(mark) == std::string_view::npos ||
        (text.empty() ? mark == ':' : !may_go_on))
      refuse_place(whole, "is no place on the sky");
    if (field > 0 && *number >= 60.0) refuse_place(whole, "has minutes or seconds of 60 or more");
    if (field == 0) unit = mark;
    sum += *number / std::pow(60.0, static_cast<double>(field));
  }
  if (unit == 'R') return sign * sum * degrees_per_radian;
  if (unit == 'D' || (!is_ra && unit != 'H')) return sign * sum;
  if (!is_ra) refuse_place(whole, "has a Dec in hours");
  if (sign < 0.0 || sum >= 24.0) refuse_place(whole, "has an RA outside 0 to 24 hours");
  return 15.0 * sum;
}

}  // namespace

Direction Direction::parse(std::string_view text) {
  const std::string plain = plain_place(text);
  std::vector<std::string> parts = detail::split(plain, ',');
  if (parts.size() == 1) {
    // The Dec starts at its sign, or else halfway through the fields.
    const std::vector<std::string_view> fields = detail::words(plain);
    std::size_t cut = fields.size() == 2 ? std::string::npos : plain.find_first_of("+-", 1);
    if (cut == std::string::npos && !fields.empty() && fields.size() % 2 == 0)
      cut = fields[fields.size() / 2].data() - plain.data();
    if (cut != std::string::npos) parts = {plain.substr(0, cut), plain.substr(cut)};
  }
  if (parts.size() != 2) refuse_place(text, "is no place on the sky");
  const double ra = degrees_of_coordinate(detail::trim(parts[0]), true, text);
  const double dec = degrees_of_coordinate(detail::trim(parts[1]), false, text);
  if (std::abs(dec) > 90.0)
    throw UsageError(fmt::format("a Dec of {} degrees is past the pole", dec));
  return {Angle::from_degrees(ra), Angle::from_degrees(dec)};
}

}  // namespace attitude
