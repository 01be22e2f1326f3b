// From a file and what the user said, to which table to read and what its columns mean.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "attitude/series/self_check.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

struct Layout {
  const Table& table;
  SettingValues settings;         ///< They state a whole convention.
  std::vector<std::size_t> time;  ///< One column, or two to be added.
  std::vector<std::size_t> stop;  ///< Likewise, if each row holds over an interval.
  /// Four of a quaternion as it is stored, or nine of a matrix. None if there are only angles.
  std::vector<Field> attitude;
  std::optional<OwnAngles> angles;  ///< What the table's own angles are, without their values.
  std::vector<Field> angle_fields;  ///< None if the angles are keywords.
  std::vector<Field> rates;
  std::optional<Field> flags;  ///< Only a product has these two.
  std::optional<Field> errors;
};

/// The table to read, and the settings for it, which may leave much unstated.
std::pair<const Table*, SettingValues> choose_table_and_settings(const ReadJob& job);

/// Rather than guess, it throws a ConventionError that says what the table holds and what to add.
Layout layout_of(const Table& table, const SettingValues& settings);

}  // namespace attitude::detail
