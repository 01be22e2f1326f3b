// The columns of a two-line element set are those of Vallado et al. (2006), AIAA 2006-6753,
// appendix B (from memory).
#include "attitude/orbit/elements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "attitude/core/angle.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "orbit/sgp4.hpp"

namespace attitude {
namespace {

bool are_all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

// Two digits stand for the years 1957 to 2056.
int year_of_two_digits(int digits) { return digits + (digits < 57 ? 2000 : 1900); }

class ElementLine {
 public:
  static constexpr std::size_t length = 69;

  ElementLine(std::string_view text, int number, std::string_view place)
      : text_(detail::trim(text)), number_(number), place_(place) {
    if (!text_.starts_with(fmt::format("{} ", number)))
      refuse(fmt::format("it must start with \"{} \", but is {}", number, detail::excerpt(text_)));
    // Vallado's test cases have more columns after a blank.
    if (text_.size() < length || (text_.size() > length && text_[length] != ' '))
      refuse(fmt::format("it has {} characters, and must have {}", text_.size(), length));
    text_ = text_.substr(0, length);
    int sum = 0;
    for (const char c : text_.substr(0, length - 1))
      sum += c >= '0' && c <= '9' ? c - '0' : static_cast<int>(c == '-');
    if (text_.back() - '0' != sum % 10)
      refuse(fmt::format("its checksum is {}, but its characters give {}",
                         detail::excerpt(text_.substr(length - 1)), sum % 10));
  }

  std::string_view text() const { return text_; }
  // Columns count from 1, and both ends are included.
  std::string_view columns(std::size_t first, std::size_t last) const {
    return detail::trim(text_.substr(first - 1, last + 1 - first));
  }

  double number(std::size_t first, std::size_t last, std::string_view what, double least,
                double most) const {
    const auto value = detail::parse_number(columns(first, last));
    if (!value || !(*value >= least && *value <= most)) refuse_field(first, last, what);
    return *value;
  }

  double radians(std::size_t first, std::string_view what, double most_degrees) const {
    return Angle::from_degrees(number(first, first + 7, what, 0.0, most_degrees)).radians();
  }

  // Digits that follow a decimal point which is not written. Leading zeros may be blanks.
  double fraction(std::size_t first, std::size_t last, std::string_view what) const {
    if (!are_all_digits(columns(first, last))) refuse_field(first, last, what);
    return number(first, last, what, 0.0, HUGE_VAL) /
           std::pow(10.0, static_cast<double>(last + 1 - first));
  }

  // Eight columns such as "-11606-4", which is -0.11606e-4.
  double with_exponent(std::size_t first, std::string_view what) const {
    if (columns(first, first + 7).empty()) return 0.0;
    const std::string_view sign = columns(first, first);
    if (!sign.empty() && sign != "-" && sign != "+" && sign != "0")
      refuse_field(first, first + 7, what);
    return (sign == "-" ? -1.0 : 1.0) * fraction(first + 1, first + 5, what) *
           std::pow(10.0, number(first + 6, first + 7, what, -9.0, 9.0));
  }

  std::string catalogue_number() const {
    const std::string_view digits = columns(3, 7);
    if (digits.empty()) return "0";
    return std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(
        fmt::format("{}: line {} of the element set is damaged: {}.\nFetch the elements again, and "
                    "keep their blanks as they are.",
                    place_, number_, cause));
  }

 private:
  [[noreturn]] void refuse_field(std::size_t first, std::size_t last, std::string_view what) const {
    refuse(fmt::format("{} in columns {} to {} is no {}", detail::excerpt(columns(first, last)),
                       first, last, what));
  }

  std::string_view text_;
  int number_;
  std::string_view place_;
};

CalendarTime epoch_of_line(const ElementLine& line) {
  const int year = year_of_two_digits(static_cast<int>(line.number(19, 20, "year", 0.0, 99.0)));
  const double day = line.number(21, 32, "day of a year", 0.0, 367.0);
  // The day has eight decimals, which a double holds exactly only as a whole number.
  const double parts = std::round((day - std::floor(day)) * 1e8);
  return {CalendarTime::from_iso(fmt::format("{}-01-01", year)).mjd + static_cast<int>(day) - 1,
          std::min(parts, 1e8 - 1.0) * 864.0 / 1e6};
}

std::string designator_of(const ElementLine& line) {
  const std::string_view text = line.columns(10, 17);
  if (text.size() < 6 || !are_all_digits(text.substr(0, 5))) return {};
  return fmt::format("{}-{}{}", year_of_two_digits(10 * (text[0] - '0') + (text[1] - '0')),
                     text.substr(2, 3), detail::trim(text.substr(5)));
}

}  // namespace

ElementSet::ElementSet(std::string_view line1, std::string_view line2, std::string_view place) {
  const ElementLine first(line1, 1, place);
  const ElementLine second(line2, 2, place);
  if (first.catalogue_number() != second.catalogue_number())
    second.refuse(fmt::format("it is of satellite {}, and line 1 of {}",
                              detail::excerpt(second.catalogue_number()),
                              detail::excerpt(first.catalogue_number())));
  if (first.columns(63, 63) == "4") {
    throw InputError(fmt::format(
        "{}: these elements are for SGP4-XP (ephemeris type 4), and SGP4 would misread them.\nGive "
        "ordinary elements, or the orbit as a CCSDS OEM.",
        place));
  }
  constexpr double minutes_in_a_day = 1440.0;
  const double revolutions = second.number(53, 63, "mean motion", 1e-8, 20.0);
  const detail::Sgp4 sgp4({.mean_motion = revolutions * 2.0 * std::numbers::pi / minutes_in_a_day,
                           .eccentricity = second.fraction(27, 33, "eccentricity"),
                           .inclination = second.radians(9, "inclination", 180.0),
                           .node = second.radians(18, "right ascension of the node", 360.0),
                           .perigee = second.radians(35, "argument of perigee", 360.0),
                           .anomaly = second.radians(44, "mean anomaly", 360.0),
                           .b_star = first.with_exponent(54, "drag term")});
  constexpr double deep_space_minutes = 225.0;
  if (!(sgp4.period_minutes() < deep_space_minutes)) {
    throw InputError(fmt::format(
        "{}: satellite {} has a period of {:.0f} minutes. From {} up these are deep-space "
        "elements, "
        "for SDP4, and only near-Earth SGP4 is built in.\nGive the orbit as a CCSDS OEM, or as a "
        "table of positions.",
        place, detail::excerpt(first.catalogue_number()), minutes_in_a_day / revolutions,
        deep_space_minutes));
  }
  model_ = std::make_shared<const detail::Sgp4Model>(detail::Sgp4Model{
      std::string(first.text()), std::string(second.text()), first.catalogue_number(),
      designator_of(first), epoch_of_line(first), sgp4});
}

const std::string& ElementSet::line1() const { return model_->line1; }
const std::string& ElementSet::line2() const { return model_->line2; }
const std::string& ElementSet::catalogue_number() const { return model_->catalogue_number; }
const std::string& ElementSet::object_id() const { return model_->object_id; }
CalendarTime ElementSet::epoch() const { return model_->epoch; }

OrbitState ElementSet::teme_state(double minutes_since_epoch) const {
  return model_->sgp4.state(minutes_since_epoch);
}

}  // namespace attitude
