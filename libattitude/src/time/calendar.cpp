#include "attitude/sky/calendar.hpp"

#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr int minutes_per_day = 1440;

// Takes the fields of an ISO 8601 time from left to right. The caller checks their order.
class IsoScanner {
 public:
  explicit IsoScanner(std::string_view text) : whole_(text), rest_(detail::trim(text)) {}

  [[noreturn]] void fail(std::string_view cause) const {
    throw UsageError(fmt::format("{} is not a date: {}; write it as 2020-01-06T10:39:55.0",
                                 detail::excerpt(whole_), cause));
  }
  bool done() const { return rest_.empty(); }
  std::size_t digits_ahead() const {
    return std::min(rest_.find_first_not_of(decimal_digits), rest_.size());
  }
  bool take(std::string_view one_of) {
    if (done() || one_of.find(rest_.front()) == std::string_view::npos) return false;
    rest_.remove_prefix(1);
    return true;
  }
  int field(std::size_t digits, int largest, std::string_view name) {
    if (digits_ahead() < digits) fail(fmt::format("the {} needs {} digits", name, digits));
    int value = 0;
    for (const char digit : rest_.substr(0, digits)) value = value * 10 + (digit - '0');
    rest_.remove_prefix(digits);
    if (value > largest) fail(fmt::format("there is no {} {}", name, value));
    return value;
  }
  double fraction() {
    const std::size_t digits = digits_ahead();
    // Ten digits are finer than any clock, and cannot round up to a whole second.
    const std::string kept(rest_.substr(0, std::min<std::size_t>(digits, 10)));
    const auto value = detail::parse_number("0." + kept);
    rest_.remove_prefix(digits);
    return value.value_or(0.0);
  }

 private:
  std::string_view whole_;
  std::string_view rest_;
};

// The Modified Julian Date of YYYY-MM-DD, or of YYYY-DDD with the day of the year.
std::int64_t scan_date(IsoScanner& scan) {
  const auto mjd_of = [&scan](int year, int month, int day) {
    double zero_point = 0.0;
    double mjd = 0.0;
    if (eraCal2jd(year, month, day, &zero_point, &mjd) != 0) scan.fail("there is no such day");
    return static_cast<std::int64_t>(mjd);
  };
  const int year = scan.field(4, 9999, "year");
  if (!scan.take("-/:")) scan.fail("a dash must follow the year");
  if (scan.digits_ahead() == 3) {
    const int day = scan.field(3, 366, "day of the year");
    const std::int64_t mjd = mjd_of(year, 1, 1) + day - 1;
    if (day == 0 || mjd > mjd_of(year, 12, 31)) scan.fail("there is no such day");
    return mjd;
  }
  const int month = scan.field(2, 12, "month");
  if (!scan.take("-/:")) scan.fail("a dash must follow the month");
  return mjd_of(year, month, scan.field(2, 31, "day"));
}

// How many minutes the time zone at the end of a time is ahead of UTC; 0 if there is none.
int scan_zone_minutes(IsoScanner& scan) {
  if (scan.take("Zz")) return 0;
  const bool ahead = scan.take("+");
  if (!ahead && !scan.take("-")) return 0;
  int minutes = 60 * scan.field(2, 23, "zone hour");
  if (scan.take(":") || !scan.done()) minutes += scan.field(2, 59, "zone minute");
  return ahead ? minutes : -minutes;
}

}  // namespace

CalendarTime CalendarTime::from_iso(std::string_view text) {
  IsoScanner scan(text);
  std::int64_t mjd = scan_date(scan);
  int minute = 0;
  double second = 0.0;
  if (scan.take("Tt :-/_")) {
    minute = 60 * scan.field(2, 23, "hour");
    if (!scan.take(":")) scan.fail("a colon must follow the hour");
    minute += scan.field(2, 59, "minute");
    if (scan.take(":")) {
      second = scan.field(2, 60, "second");
      if (scan.take(".,")) second += scan.fraction();
    }
    minute -= scan_zone_minutes(scan);
  } else {
    scan.take("Zz");
  }
  if (!scan.done()) scan.fail("there is more text after it");
  // Taking the zone off may have moved the time into the day before or the day after.
  const int days = (minute + minutes_per_day) / minutes_per_day - 1;
  mjd += days;
  minute -= days * minutes_per_day;
  if (second >= 60.0 && minute != minutes_per_day - 1) {
    scan.fail("only the last minute of a UTC day can have a second 60");
  }
  return {mjd, 60.0 * minute + second};
}

// One double holds an MJD only to about a microsecond, so the days and the fraction are read
// separately where the text allows it: as 51910.00074287037, or as 51910+7.4287037e-4.
CalendarTime CalendarTime::from_mjd(std::string_view text) {
  constexpr double largest_mjd = 3e6;  // A little beyond the year 9999.
  text = detail::trim(text);
  std::optional<double> whole = detail::parse_number(text);
  std::optional<double> part = 0.0;
  const bool negative = text.starts_with('-');
  const std::size_t point = text.find_first_not_of(decimal_digits, negative ? 1 : 0);
  if (point != std::string_view::npos && point > 0) {
    const bool plain = !negative && text[point] == '.' && point + 1 < text.size() &&
                       text.find_first_not_of(decimal_digits, point + 1) == std::string_view::npos;
    if (plain || text[point] == '+') {
      whole = detail::parse_number(text.substr(0, point));
      part = detail::parse_number(text.substr(point));
    }
  }
  if (!whole || !part || !(std::abs(*whole) + std::abs(*part) < largest_mjd)) {
    throw UsageError(fmt::format("{} is not a Modified Julian Date", detail::excerpt(text)));
  }
  const double fraction = (*whole - std::floor(*whole)) + *part;
  return {static_cast<std::int64_t>(std::floor(*whole) + std::floor(fraction)),
          (fraction - std::floor(fraction)) * ERFA_DAYSEC};
}

std::string CalendarTime::as_iso(int day_length, int decimals) const {
  decimals = std::clamp(decimals, 1, 9);
  // The time is rounded once, to whole ticks of the last decimal, so that a carry reaches the date.
  const std::int64_t second = std::llround(std::pow(10.0, decimals));
  std::int64_t day_number = mjd;
  std::int64_t ticks = std::llround(seconds * static_cast<double>(second));
  if (ticks >= day_length * second) {
    ticks -= day_length * second;
    ++day_number;
  }
  int year = 0;
  int month = 0;
  int day = 0;
  double unused = 0.0;
  if (eraJd2cal(ERFA_DJM0, static_cast<double>(day_number), &year, &month, &day, &unused) != 0) {
    throw UsageError(fmt::format("MJD {} is outside the calendar", day_number));
  }
  // A leap second belongs to the last minute of its day, as second 60.
  const std::int64_t minute = std::min<std::int64_t>(ticks / (60 * second), minutes_per_day - 1);
  ticks -= minute * 60 * second;
  // Text output has a date in every row, so the digits are placed by hand, which is faster than
  // fmt.
  std::string text = std::string("0000-00-00T00:00:00.").append(decimals, '0');
  const auto put = [&text](std::size_t end, std::int64_t value) {
    for (; value > 0; value /= 10) text[--end] = static_cast<char>('0' + value % 10);
  };
  put(4, year % 10000);
  put(7, month);
  put(10, day);
  put(13, minute / 60);
  put(16, minute % 60);
  put(19, ticks / second);
  put(text.size(), ticks % second);
  return year >= 0 && year <= 9999 ? text : fmt::format("{:04}{}", year, text.substr(4));
}

}  // namespace attitude
