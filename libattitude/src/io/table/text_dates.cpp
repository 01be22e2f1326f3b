#include "io/table/text_dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "attitude/core/error.hpp"
#include "attitude/sky/calendar.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

constexpr std::array<std::string_view, 12> month_names = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};

bool is_date_digit(char c) { return c >= '0' && c <= '9'; }
bool is_date_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// A run of up to four digits, or the English name of a month.
struct DatePart {
  int value = 0;
  std::size_t digits = 0;  // 0 for a name.
};

std::optional<DatePart> take_date_part(std::string_view& text) {
  DatePart part;
  while (part.digits < text.size() && is_date_digit(text[part.digits])) {
    if (part.digits == 4) return std::nullopt;
    part.value = 10 * part.value + (text[part.digits++] - '0');
  }
  text.remove_prefix(part.digits);
  if (part.digits > 0) return part.digits == 3 ? std::nullopt : std::optional(part);
  const std::string_view name(text.begin(), std::ranges::find_if_not(text, is_date_letter));
  for (const std::string_view month : month_names) {
    ++part.value;
    if (name.size() < 3 || !equals_ignoring_case(name, month.substr(0, name.size()))) continue;
    text.remove_prefix(name.size());
    return part;
  }
  return std::nullopt;
}

struct WrittenDate {
  DatePart year;
  int month = 0;
  int day = 0;
  bool may_be_swapped = false;  // Day and month are both numbers, and come before the year.
  std::string_view rest;
};

std::optional<WrittenDate> scan_written_date(std::string_view text) {
  std::array<DatePart, 3> parts;
  std::array<char, 2> marks{};
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const auto part = take_date_part(text);
    if (!part) return std::nullopt;
    parts.at(k) = *part;
    if (k == marks.size()) break;
    if (k == 1 && parts[0].digits == 0 && text.starts_with(", ")) text.remove_prefix(1);
    if (text.find_first_of("/.- ") != 0) return std::nullopt;
    marks.at(k) = text[0];
    text.remove_prefix(1);
  }
  const auto [a, b, c] = parts;
  const bool is_named = a.digits == 0 || b.digits == 0;
  if (marks[0] != marks[1] || (marks[0] == ' ' && !is_named) || b.digits == 4 || c.digits == 0)
    return std::nullopt;
  if (a.digits == 4)
    return c.digits == 4 ? std::nullopt
                         : std::optional(WrittenDate{a, b.value, c.value, false, text});
  if (c.digits == 1 || (!text.empty() && (is_date_letter(text[0]) || text[0] == '.')))
    return std::nullopt;
  if (b.digits == 0) return WrittenDate{c, b.value, a.value, false, text};
  return WrittenDate{c, a.value, b.value, !is_named, text};
}

// What follows the date: a time of day, with the hour in two digits and without AM or PM.
std::string iso_time_of_day(std::string_view rest, std::string_view cell) {
  const std::size_t start = rest.find_first_not_of(" \t,;|\"'Tt:-/_");
  const std::size_t colon = rest.find(':', start);
  if (colon == std::string_view::npos || colon - start > 2 || !is_date_digit(rest[start]) ||
      !is_date_digit(rest[colon - 1]))
    return std::string(rest);
  int hour = (rest[colon - 1] - '0') + (colon - start == 2 ? 10 * (rest[start] - '0') : 0);
  std::string after = to_upper(rest.substr(colon));
  const std::size_t half = std::min(after.find("AM"), after.find("PM"));
  if (half != std::string::npos) {
    if (hour < 1 || hour > 12)
      throw UsageError(
          fmt::format("{} is not a time: AM and PM follow the hours 1 to 12", excerpt(cell)));
    hour = hour % 12 + (after[half] == 'P' ? 12 : 0);
    const std::size_t end = after.find_last_of("0123456789", half) + 1;
    after.erase(end, half + 2 - end);
  }
  for (const std::string_view zone : {" +", " -"}) {
    if (const std::size_t at = after.find(zone); at != std::string::npos) after.erase(at, 1);
  }
  if (after.ends_with("UTCG")) after.pop_back();  // STK's name for UTC as a Gregorian date.
  return fmt::format(" {:02}{}", hour, after);
}

}  // namespace

void DateOrder::observe(std::string_view cell) {
  const auto date = scan_written_date(cell);
  if (!date || !date->may_be_swapped) return;
  day_first |= date->month > 12;
  month_first |= date->day > 12;
}

bool starts_with_year(std::string_view field) {
  return field.size() >= 8 && std::all_of(field.begin(), field.begin() + 4, is_date_digit) &&
         (field[4] == '-' || field[4] == '/' || field[4] == ':') && is_date_digit(field[5]);
}

bool looks_like_date(std::string_view field) {
  return starts_with_year(field) || scan_written_date(field).has_value();
}

std::string iso_date(std::string_view cell, const std::function<DateOrder()>& order) {
  // Nearly every table has ISO's own form, which needs no scanning.
  const bool is_iso = cell.size() > 15 && cell[4] == '-' && cell[7] == '-' && cell[13] == ':' &&
                      (cell[10] == 'T' || cell[10] == ' ') &&
                      cell.find(' ', 11) == std::string_view::npos && is_date_digit(cell.back());
  if (is_iso) return std::string(cell);
  auto date = scan_written_date(cell);
  if (!date) {
    // With the day of the year, the date may still have come from a column of its own.
    std::string text(cell);
    const std::size_t end =
        starts_with_year(cell) ? text.find_first_of(" \t,;|\"'") : std::string::npos;
    if (end <= 10) text.replace(end, text.find_first_of("0123456789", end) - end, 1, ' ');
    return text;
  }
  if (date->year.digits != 4) {
    throw UsageError(
        fmt::format("{} is not a time that can be trusted: without a year of four digits, its "
                    "year, month and day are in doubt; write the year first, as in 2020-01-06",
                    excerpt(cell)));
  }
  if (date->may_be_swapped && date->month > 12) {
    std::swap(date->month, date->day);
  } else if (date->may_be_swapped && date->day <= 12 && date->day != date->month &&
             date->day * date->month > 0) {
    const DateOrder found = order();
    if (found.day_first == found.month_first) {
      const auto name = [](int month) { return month_names.at(month - 1); };
      throw UsageError(
          fmt::format("{} is not a time that can be trusted: its day and month are in doubt, as it "
                      "may be {} {} "
                      "or {} {}, and {}; write the year first, as in 2020-01-06",
                      excerpt(cell), date->day, name(date->month), date->month, name(date->day),
                      found.day_first ? "the table has dates in both orders"
                                      : "no day in the table is over 12"));
    }
    if (found.day_first) std::swap(date->month, date->day);
  }
  return fmt::format("{:04}-{:02}-{:02}{}", date->year.value, date->month, date->day,
                     iso_time_of_day(date->rest, cell));
}

bool is_whole_date(std::string_view field) try {
  const bool is_mjd = equals_ignoring_case(field.substr(0, 3), "MJD");
  if (!is_mjd && !looks_like_date(field)) return false;
  // A year of two digits is refused later, with its line.
  if (const auto date = scan_written_date(field); date && date->year.digits != 4)
    return date->rest.find_first_of(",;|\t") == std::string_view::npos;
  const std::string whole = iso_date(field, [] { return DateOrder{.day_first = true}; });
  std::string_view text = whole;
  for (const std::size_t letters : {3U, 2U}) {
    if (text.size() > letters && is_name_of_time_scale(text.substr(text.size() - letters)))
      text = trim(text.substr(0, text.size() - letters));
  }
  if (!is_mjd) {
    CalendarTime::from_iso(text);
  } else {
    std::string number(text.substr(std::min<std::size_t>(3, text.size())));
    std::ranges::replace(number, ',', '.');
    CalendarTime::from_mjd(number);
  }
  return true;
} catch (const UsageError&) {
  return false;
}

bool is_name_of_time_scale(std::string_view word) {
  constexpr std::array<std::string_view, 8> scales = {"UTC", "TAI", "TT",  "GPS",
                                                      "TDB", "TCB", "TCG", "UT1"};
  return std::ranges::any_of(
      scales, [word](std::string_view scale) { return equals_ignoring_case(word, scale); });
}

}  // namespace attitude::detail
