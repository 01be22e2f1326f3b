#include "io/table/text_fields.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "io/table/text_dates.hpp"

namespace attitude::detail {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view without_padding(std::string_view field) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  field = trim(field);
  while (field.starts_with(no_break_space)) field = trim(field.substr(2));
  while (field.ends_with(no_break_space)) field = trim(field.substr(0, field.size() - 2));
  return field;
}

// A spreadsheet writes these for a formula that failed. They start with #, but are no comments.
bool starts_with_cell_error(std::string_view text) {
  if (!text.starts_with('#')) return false;
  constexpr std::array<std::string_view, 14> errors = {
      "#N/A",    "#DIV/0!", "#VALUE!", "#REF!",  "#NUM!",   "#NAME?", "#NULL!",
      "#SPILL!", "#CALC!",  "#NV",     "#WERT!", "#BEZUG!", "#ZAHL!", "#N/D"};
  return std::any_of(errors.begin(), errors.end(), [text](std::string_view error) {
    return text.starts_with(error) &&
           (text.size() == error.size() ||
            text.find_first_of(" \t,;|\"", error.size()) == error.size());
  });
}

bool is_time_of_day(std::string_view field) {
  return field.size() >= 4 && (field[2] == ':' || field[1] == ':') && is_digit(field[0]);
}

// Whether a field is the rest of the time that `start` begins.
bool continues_time(std::string_view start, std::string_view field, bool blanks, Splitting how) {
  constexpr std::size_t longest_date = std::string_view("06-Jan-2020").size();
  if (is_time_of_day(field)) {
    return start.size() <= longest_date && looks_like_date(start);
  }
  if (!blanks) return false;
  if (field.size() == 2 && (field[1] == 'M' || field[1] == 'm') &&
      std::string_view("APap").find(field[0]) != std::string_view::npos)
    return looks_like_date(start);
  if (how != Splitting::times) return false;
  const bool is_zone = field.size() == 6 && field[3] == ':';
  return equals_ignoring_case(start, "MJD") ||
         ((is_name_of_time_scale(field) || is_zone) && is_whole_date(start));
}

// The position of the quote that closes the one at `opening`, or npos.
std::size_t closing_quote(std::string_view line, std::size_t opening) {
  const char quote = line[opening];
  std::size_t at = line.find(quote, opening + 1);
  while (at < line.size() - 1 && line[at + 1] == quote) at = line.find(quote, at + 2);
  return at;
}

// The field without its first character, which is a quote, and without the one at `closing`.
std::string_view unquoted(std::string_view field, std::size_t closing, LineFields& split) {
  if (field.find(field[0], 1) == field.size() - 1) return field.substr(1, field.size() - 2);
  std::string& text = split.rewritten.emplace_front();
  for (std::size_t i = 1; i < closing; ++i) {
    text += field[i];
    if (field[i] == field[0] && field[i + 1] == field[0]) ++i;
  }
  return text.append(field.substr(closing + 1));
}

// `is_text` is a template argument so that rows of numbers do not pay for testing it in every
// field.
template <bool is_text>
void split_line(std::string_view line, char separator, Splitting how, LineFields& split) {
  constexpr std::size_t none = std::string_view::npos;
  std::vector<std::string_view>& fields = split.fields;
  fields.clear();
  split.rewritten.clear();
  split.has_open_quote = false;
  const bool blanks = separator == ' ';
  const bool skips_tabs = separator != '\t' && !is_text;
  const bool is_simple = !blanks && (is_text || line.find('#') == none);
  const auto separates = [=](char c) { return c == separator || (blanks && c == '\t'); };
  const auto starts_comment = [&line, how](std::size_t i) {
    return line[i] == '#' && !is_text && i > 0 &&
           (line[i - 1] == ' ' || (how == Splitting::times &&
                                   (is_digit(line[i - 1]) || line.find_first_of(",;|") > i))) &&
           !starts_with_cell_error(line.substr(i));
  };
  const auto unpadded = [](std::string_view text) {
    return is_text ? trim(text) : without_padding(text);
  };
  for (std::size_t at = 0; at <= line.size();) {
    while (at < line.size() && (line[at] == ' ' || (line[at] == '\t' && skips_tabs))) ++at;
    const bool is_quoted = at < line.size() && (line[at] == '"' || (line[at] == '\'' && !is_text));
    const std::size_t closing = is_quoted ? closing_quote(line, at) : none;
    std::size_t end = closing == none ? at : closing;
    if (is_simple) end = std::min(line.find(separator, end), line.size());
    while (end < line.size() && !separates(line[end]) && !starts_comment(end)) ++end;
    std::string_view field = unpadded(line.substr(at, end - at));
    if (is_quoted && closing == none) {
      split.has_open_quote = true;
    } else if (is_quoted && (is_text || field.back() == field.front())) {
      // Words may follow the closing quote, but "1"2 must not become the number 12.
      field = unpadded(unquoted(field, is_text ? closing - at : field.size() - 1, split));
    }
    if (!is_text && how != Splitting::numbers && !fields.empty() &&
        (is_time_of_day(field) || (blanks && (field.size() == 2 || how == Splitting::times))) &&
        continues_time(fields.back(), field, blanks, how)) {
      // One view can span both only if both are in the line.
      fields.back() = split.rewritten.empty()
                          ? std::string_view(fields.back().data(), field.data() + field.size())
                          : split.rewritten.emplace_front(fields.back()).append(" ").append(field);
    } else {
      fields.push_back(field);
    }
    at = end < line.size() && starts_comment(end) ? line.size() + 1 : end + 1;
  }
  while (!is_text && !fields.empty() && fields.back().empty()) fields.pop_back();
}

}  // namespace

void split_fields(std::string_view line, char separator, Splitting how, LineFields& split) {
  (how == Splitting::text ? split_line<true> : split_line<false>)(line, separator, how, split);
}

std::optional<std::string_view> comment_text(std::string_view line) {
  line = trim(line);
  if (line.starts_with("\"#"))
    line.remove_prefix(1);  // A spreadsheet quotes a comment that holds a comma.
  if (line.empty() || starts_with_cell_error(line) ||
      !(line[0] == '#' || line[0] == '%' || line[0] == '!' || line.starts_with("//"))) {
    return std::nullopt;
  }
  return line.substr(std::min(line.find_first_not_of(line[0]), line.size()));
}

bool is_value(std::string_view field) {
  if (field.size() > 2 && field.front() == '(' && field.back() == ')')
    field = field.substr(1, field.size() - 2);
  if (field.ends_with('-')) field.remove_suffix(1);
  return parse_field(field, false) || parse_field(field, true) || looks_like_date(field);
}

bool is_null_word(std::string_view field) {
  constexpr std::array<std::string_view, 8> nulls = {"",     "NA", "N/A", "NULL",
                                                     "NONE", "-",  "--",  "INDEF"};
  return starts_with_cell_error(field) ||
         std::any_of(nulls.begin(), nulls.end(),
                     [field](std::string_view null) { return equals_ignoring_case(field, null); });
}

std::string with_exponent_letter(std::string_view field) {
  std::string text(field);
  const std::size_t sign = text.find_last_of("+-");
  if (sign != std::string::npos && sign > 0 && (is_digit(text[sign - 1]) || text[sign - 1] == '.'))
    text.insert(sign, 1, 'E');
  return text;
}

std::optional<double> parse_field(std::string_view field, bool decimal_comma) {
  if (!decimal_comma) {
    if (const auto number = parse_number(field)) return number;
  } else if (field.find('.') != std::string_view::npos) {
    return std::nullopt;
  }
  constexpr std::string_view minus = "\xE2\x88\x92";  // U+2212, the typographic minus.
  std::string plain = field.starts_with(minus)
                          ? std::string(1, '-').append(field.substr(minus.size()))
                          : std::string(field);
  if (decimal_comma && !plain.ends_with(',')) std::replace(plain.begin(), plain.end(), ',', '.');
  if (const auto number = parse_number(plain)) return number;
  // Without a decimal mark, or with one digit, it could as well be a date or a range: 2020-006.
  const std::size_t sign = plain.find_last_of("+-");
  if (plain.find('.') >= sign || sign + 3 > plain.size() || sign + 4 < plain.size())
    return std::nullopt;
  return parse_number(with_exponent_letter(plain));
}

}  // namespace attitude::detail
