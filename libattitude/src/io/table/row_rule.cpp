#include "io/table/row_rule.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

RowRule RowRule::parse(std::string_view text) {
  const auto fail = [text] {
    return UsageError(
        fmt::format("{} is not a rule; write it like \"DATA_QUAL > 0\", \"FLAGS[2] == T\" or "
                    "\"STATUS & 4 == 0\"",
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
        fmt::format("{}: a validity rule names the column {}, but the table has {}.\nChange it "
                    "with --valid, or drop it with --valid none.",
                    table.place, rule.column, table.list_columns()));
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
