#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/table.hpp"

namespace attitude::detail {

/// A condition on one value of a row: `DATA_QUAL > 0`, `FLAGS[2] == T`, `STATUS & 4 == 0`, or a
/// `abs(ROCK_ANGLE) < 52`, or a bare column, which must not be 0. Elements count from 1. A null
/// value never passes.
struct RowRule {
  enum class Test { equal, not_equal, at_most, at_least, below, above };

  std::string column;
  std::optional<std::size_t> element;  ///< Counted from 0, unlike in the text of the rule.
  std::optional<std::uint64_t> mask;
  Test test = Test::not_equal;
  double value = 0.0;
  bool is_absolute = false;

  /// Throws UsageError.
  static RowRule parse(std::string_view text);
  bool passes(double cell) const;
  bool operator==(const RowRule&) const = default;
};

/// The conditions of a rule that joins several with && or "and", without their parentheses. Throws
/// UsageError for one that joins them with ||.
std::vector<std::string> conditions_in(std::string_view rule);

/// What to add to the message that no table has the rule's column. Empty unless its name looks like
/// a formula.
std::string_view hint_on_formula(const RowRule& rule);

/// The value that the rule is about. Throws InputError if the table does not have it.
Field field_of_rule(const Table& table, const RowRule& rule);

}  // namespace attitude::detail
