#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/table/table.hpp"

namespace attitude::detail {

/// A condition on one value of a row: `DATA_QUAL > 0`, `FLAGS[2] == T`, `STATUS & 4 == 0`, or a
/// bare column, which must not be 0. Elements count from 1. A null value never passes.
struct RowRule {
  enum class Test { equal, not_equal, at_most, at_least, below, above };

  std::string column;
  std::optional<std::size_t> element;  ///< Counted from 0, unlike in the text of the rule.
  std::optional<std::uint64_t> mask;
  Test test = Test::not_equal;
  double value = 0.0;

  /// Throws UsageError.
  static RowRule parse(std::string_view text);
  bool passes(double cell) const;
  bool operator==(const RowRule&) const = default;
};

/// The value that the rule is about. Throws InputError if the table does not have it.
Field field_of_rule(const Table& table, const RowRule& rule);

}  // namespace attitude::detail
