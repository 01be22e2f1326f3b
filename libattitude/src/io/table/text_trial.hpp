// How the first lines of a file look if one character is taken for the separator.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/bytes/file.hpp"
#include "io/table/text_dialect.hpp"
#include "io/table/text_fields.hpp"
#include "io/table/text_headings.hpp"

namespace attitude::detail {

/// One record, split. It cannot be copied, because its fields are views of its text.
struct SplitLine : LineFields {
  SplitLine(std::string_view line, std::size_t line_number, char separator, Splitting how);
  SplitLine(const SplitLine&) = delete;
  SplitLine& operator=(const SplitLine&) = delete;
  ~SplitLine() = default;

  bool is_skipped() const { return is_comment || fields.empty(); }

  std::string text;  ///< Of a comment, without its mark.
  std::size_t number = 0;
  bool is_comment = false;
  std::size_t values = 0;  ///< How many fields are numbers or dates.
  /// Rows of one table agree in their number of fields, and in where their first ISO date is.
  std::pair<std::size_t, std::size_t> shape;
};

struct SeparatorTrial {
  SeparatorTrial() = default;
  /// `least` is how many numbers or dates a line needs to count as a row.
  SeparatorTrial(const File& file, char tried, Splitting splitting, std::size_t least);

  bool is_row(std::size_t i) const {
    return !lines[i].is_comment && lines[i].values >= least_values && lines[i].shape == shape;
  }
  /// The fields of a line, as names or units of `width` columns.
  Headings headings(std::size_t i, std::size_t width) const {
    return headings_of(lines[i].fields, separator, width);
  }
  /// Whether a line holds the units of `width` columns. `under_names` says that names are above it.
  bool holds_units(std::size_t i, std::size_t width, bool under_names) const;
  /// Whether more numbers have a decimal comma than a point, in one column or in all.
  bool uses_decimal_commas(std::optional<std::size_t> column = {}) const;

  char separator = ',';
  Splitting how = Splitting::numbers_and_dates;
  std::size_t least_values = 0;
  std::deque<SplitLine> lines;
  std::pair<std::size_t, std::size_t> shape;  ///< The commonest one among the rows.
  std::size_t rows = 0;                       ///< How many lines have that shape.
};

/// The places in SeparatorTrial::lines of the names, the units, the first row, and a typical row.
struct Heading {
  std::optional<std::size_t> names;
  std::optional<std::size_t> units;
  std::size_t data = 0;
  std::optional<std::size_t> example;
};

/// The dialect of a table of `width` columns with this heading. Throws InputError if it is too
/// wide.
TextDialect dialect_of(const File& file, const SeparatorTrial& table, const Heading& heading,
                       std::size_t width);

}  // namespace attitude::detail
