// What a table's columns seem to be, judged by their values. It serves suggestions only.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "attitude/io/profile.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Columns that hold a rotation in most rows.
struct AttitudeColumns {
  std::vector<std::string> names;  ///< One vector column, or a column for each value.
  bool is_matrix = false;
  double scale = 1.0;  ///< What one stored count is.

  /// quaternion or matrix_columns, with any quaternion_scale.
  Settings settings() const;
};

/// Settings that name a table's times, and what cannot be known of them.
struct TimeSuggestion {
  Settings settings;
  std::string doubt;
};

class ColumnSurvey {
 public:
  /// Reads the table, and keeps a few hundred of its rows, in runs that are evenly spread.
  explicit ColumnSurvey(const Table& table);

  /// Quaternions and matrices, the likeliest first. They never overlap.
  std::vector<AttitudeColumns> attitudes() const;
  /// For a table whose time column is not known: the first that rises, or the first two whose sum
  /// does. It leaves out the columns in `taken`.
  TimeSuggestion times(const std::vector<std::string>& taken) const;
  /// The column at which each row of the column `start` ends, or empty if there is none.
  std::string stop_column(const std::string& start) const;
  /// Whether most rows end before the next begins.
  bool has_pauses(const std::string& start, const std::string& stop) const;

 private:
  using Values = std::vector<double>;
  const Values& values_of(const std::string& name) const;
  bool is_scalar(std::size_t column) const { return values_[column].size() == 1; }
  std::vector<std::vector<std::size_t>> groups_of(std::size_t count) const;
  TimeSuggestion times_in_two_columns(std::size_t first) const;

  const Table& table_;
  std::vector<std::vector<Values>> values_;  // By column, element and row. None if not numbers.
};

}  // namespace attitude::detail
