#include "io/table/text_ending.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "core/text.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::detail {
namespace {

// How many characters each part of a number has.
struct NumberFormat {
  std::size_t whole = 0;
  std::size_t fraction = 0;  // With the decimal mark.
  std::size_t exponent = 0;  // Its digits only.
  bool is_padded = false;    // The fraction ends in a zero that it need not have.

  explicit NumberFormat(std::string_view text) {
    const auto take = [&text](std::string_view characters) {
      const std::string_view run = text.substr(0, text.find_first_not_of(characters));
      text.remove_prefix(run.size());
      return run;
    };
    take("+-\u2212");
    whole = take("0123456789").size();
    const std::string_view decimals = take(".,0123456789");
    fraction = decimals.size();
    is_padded = decimals.ends_with('0');
    take("eEdD+-");
    exponent = text.size();
  }
};

bool is_cell_number(std::string_view cell) {
  return cell.find_first_of("0123456789") != std::string_view::npos &&
         (parse_field(cell, false) || parse_field(cell, true));
}

}  // namespace

bool says_end(std::string_view line) {
  std::string text = to_upper(line);
  std::ranges::replace_if(
      text, [](char c) { return c < 'A' || c > 'Z'; }, ' ');
  const std::vector<std::string_view> all = words(text);
  if (all.empty()) return trim(line).size() > 2;
  return std::ranges::any_of(all, [](std::string_view word) {
    return word == "EN" || word.starts_with("END") || word == "EOF" || word == "EOD" ||
           word == "EOE" || word == "EOT" || word == "STOP";
  });
}

bool seems_cut(std::string_view last, std::span<const std::string> above) {
  if (looks_like_date(last)) {
    return above.size() >= 2 && above[0].size() > last.size() &&
           std::ranges::all_of(above,
                               [&](const std::string& date) {
                                 return date.size() == above[0].size() && looks_like_date(date);
                               }) &&
           // Python leaves out a fraction of a second that is zero, and a list may be typed by
           // hand.
           (above.size() >= 3 || last.find('.') != std::string_view::npos);
  }
  std::vector<NumberFormat> formats;
  for (const std::string& cell : above) {
    if (is_cell_number(cell)) formats.emplace_back(cell);
  }
  if (formats.empty() || !is_cell_number(last)) return false;
  const NumberFormat own(last);
  // One short number in five is overlooked, since a column may pass through 0 or 1 exactly.
  const auto usual = [&formats](std::size_t NumberFormat::*part) {
    std::ranges::sort(formats, {}, part);
    return formats[formats.size() / 5].*part;
  };
  if (own.exponent > 0) {
    return own.exponent == 1 &&
           std::ranges::none_of(formats,
                                [](const NumberFormat& format) { return format.exponent == 1; }) &&
           (last.ends_with('0') || usual(&NumberFormat::exponent) > 1);
  }
  if (usual(&NumberFormat::exponent) > 0) return true;
  // The loss of a tenth decimal moves no angle by a milliarcsecond.
  if (own.fraction > 9) return false;
  const std::size_t fraction = usual(&NumberFormat::fraction);
  const std::size_t whole = usual(&NumberFormat::whole);
  if (own.fraction == 1) return fraction != 1;
  if (own.fraction == 0 && own.whole < whole && formats.size() >= 2) return true;
  const bool is_fixed =
      formats.size() >= 3 &&
      std::ranges::count(formats, fraction, &NumberFormat::fraction) == std::ssize(formats) &&
      (fraction > 4 || std::ranges::any_of(formats, &NumberFormat::is_padded));
  return own.fraction + (is_fixed ? 1 : 4) <= fraction;
}

}  // namespace attitude::detail
