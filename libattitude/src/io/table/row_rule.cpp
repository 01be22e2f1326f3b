#include "io/table/row_rule.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::detail {

namespace {

// Where the first of these signs stands outside all parentheses.
std::size_t find_outside_parentheses(std::string_view text, std::string_view sign) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
    if (depth == 0 && equals_ignoring_case(text.substr(at, sign.size()), sign)) return at;
  }
  return std::string_view::npos;
}

bool is_in_parentheses(std::string_view text) {
  return text.starts_with('(') && find_outside_parentheses(text, ")") == text.size() - 1;
}

bool has_comparison(std::string_view text) {
  return text.find_first_of("=<>") != std::string_view::npos;
}

}  // namespace

std::vector<std::string> conditions_in(std::string_view rule) {
  constexpr std::size_t longest_rule = 4000;
  if (rule.size() > longest_rule)
    throw UsageError(fmt::format("{} is too long for a rule; give several", excerpt(rule)));
  // A word such as "and" may also be part of a column's name, so it joins only comparisons.
  const auto find_join = [&rule](std::string_view sign) {
    const std::size_t at = find_outside_parentheses(rule, sign);
    const bool is_in_name = at != std::string_view::npos && sign.starts_with(' ') &&
                            !has_comparison(rule.substr(0, at));
    return is_in_name ? std::string_view::npos : at;
  };
  for (rule = trim(rule); is_in_parentheses(rule);) rule = trim(rule.substr(1, rule.size() - 2));
  for (const std::string_view sign : {"||", ".or.", " or "}) {
    if (find_join(sign) == std::string_view::npos) continue;
    throw UsageError(fmt::format(
        "{} has an \"or\", but every condition of a rule must hold. For a range about 0, write "
        "\"abs(COLUMN) > 5\"; otherwise find the good times of each condition, and unite them.",
        excerpt(rule)));
  }
  for (const std::string_view sign : {"&&", ".and.", " and "}) {
    const std::size_t at = find_join(sign);
    if (at == std::string_view::npos) continue;
    std::vector<std::string> all = conditions_in(rule.substr(0, at));
    append(all, conditions_in(rule.substr(at + sign.size())));
    return all;
  }
  return {std::string(rule)};
}

std::string_view hint_on_formula(const RowRule& rule) {
  return rule.column.find_first_of("+-*/^(.") == std::string::npos
             ? ""
             : " A rule compares one column, or its abs(), with a number by ==, !=, <, <=, > or "
               ">=; "
               "it has no other functions and no arithmetic.";
}

RowRule RowRule::parse(std::string_view text) {
  const auto fail = [text] {
    return UsageError(
        fmt::format("{} is not a rule, which compares one column with one number; write it like "
                    "\"DATA_QUAL > 0\", \"abs(ROCK_ANGLE) < 52\", \"FLAGS[2] == T\" or "
                    "\"STATUS & 4 == 0\", and join several with &&",
                    excerpt(text)));
  };
  const auto whole_number = [&fail](std::string_view digits) {
    // Above 2^53 a double no longer holds every whole number.
    const double number = parse_number(digits).value_or(0.0);
    if (!(number >= 1.0 && number <= 0x1p53) || number != std::floor(number)) throw fail();
    return static_cast<std::uint64_t>(number);
  };
  RowRule rule;
  std::string_view left = text;
  if (const std::size_t at = text.find_first_of("=!<>"); at != std::string_view::npos) {
    constexpr std::array<std::string_view, 6> signs = {"==", "!=", "<=", ">=", "<", ">"};
    std::size_t k = 0;
    while (k < signs.size() && !text.substr(at).starts_with(signs[k])) ++k;
    if (k == signs.size()) throw fail();
    rule.test = static_cast<Test>(k);
    const std::string right = to_upper(trim(text.substr(at + signs[k].size())));
    const auto value = right == "T" || right == "F" ? std::optional(right == "T" ? 1.0 : 0.0)
                                                    : parse_number(right);
    if (!value || std::isnan(*value)) throw fail();
    rule.value = *value;
    left = text.substr(0, at);
  }
  left = trim(left);
  if (equals_ignoring_case(left.substr(0, 3), "abs") && is_in_parentheses(trim(left.substr(3)))) {
    rule.is_absolute = true;
    left = trim(left.substr(3));
  }
  if (is_in_parentheses(left)) left = left.substr(1, left.size() - 2);
  if (const std::size_t at = left.find('&'); at != std::string_view::npos) {
    rule.mask = whole_number(left.substr(at + 1));
    left = left.substr(0, at);
  }
  left = trim(left);
  if (const std::size_t at = left.find('['); at != std::string_view::npos && left.ends_with(']')) {
    rule.element = whole_number(left.substr(at + 1, left.size() - at - 2)) - 1;
    left = trim(left.substr(0, at));
  }
  if (left.empty()) throw fail();
  rule.column = left;
  return rule;
}

bool RowRule::passes(double cell) const {
  // A mask applies to the value as a 64-bit integer, so a larger value fails the rule.
  if (std::isnan(cell) || (mask && !(std::abs(cell) < 0x1p63))) return false;
  if (mask)
    cell = static_cast<double>(static_cast<std::uint64_t>(static_cast<std::int64_t>(cell)) & *mask);
  if (is_absolute) cell = std::abs(cell);
  switch (test) {
    case Test::equal:
      return cell == value;
    case Test::not_equal:
      return cell != value;
    case Test::at_most:
      return cell <= value;
    case Test::at_least:
      return cell >= value;
    case Test::below:
      return cell < value;
    case Test::above:
      return cell > value;
  }
  return false;
}

Field field_of_rule(const Table& table, const RowRule& rule) {
  const auto index = table.find_column(rule.column);
  if (!index) {
    throw InputError(
        fmt::format("{}: a validity rule names the column {}, but the table has {}.{}\nChange it "
                    "with --valid, or drop it with --valid none.",
                    table.place, rule.column, table.list_columns(), hint_on_formula(rule)));
  }
  const Column& column = table.columns[*index];
  if (!column.is_numeric() || (rule.element ? *rule.element >= column.width : column.width != 1)) {
    throw InputError(
        fmt::format("{0}: a rule needs one number, but column {1} has the format {2}. "
                    "Name an element as {1}[1].",
                    table.place, column.name, column.format));
  }
  return {*index, rule.element.value_or(0)};
}

}  // namespace attitude::detail
