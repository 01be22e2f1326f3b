#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/table/table.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::detail {

/// Which cells of a row make a column's value.
struct CellSource {
  std::size_t cell = 0;
  std::optional<std::size_t> mask;      ///< A cell that is True where the value is null.
  std::optional<std::size_t> fraction;  ///< With this cell, `cell` makes a Julian Date.
};

/// How a file of delimited text is laid out.
struct TextDialect {
  char separator = ',';
  Splitting splitting = Splitting::numbers_and_dates;
  bool decimal_comma = false;
  /// Of the data, from 1. Each later line is a row, a comment, empty, or closes the table.
  std::size_t first_line = 0;
  std::size_t least_fields = 0;
  std::size_t most_fields = 0;
  /// The lines of names and of units as they are written, to recognise a repeat of them.
  std::vector<std::vector<std::string>> header;
  std::vector<Column> columns;
  std::vector<CellSource> sources;  ///< One for each column; or none, if each cell is a column.
  Keywords keywords;
  Diagnostics diagnostics;
};

}  // namespace attitude::detail
