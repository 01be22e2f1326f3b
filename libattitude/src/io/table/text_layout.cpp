// The dialect of a table of numbers, which is found from the shape of its rows.
#include "io/table/text_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "attitude/core/error.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_lists.hpp"
#include "io/table/text_trial.hpp"

namespace attitude::detail {
namespace {

// A preamble may hold a line of numbers too, so the data are taken to start at the first two rows
// in succession. Failing that, they start at the first row.
std::size_t first_sure_row(const SeparatorTrial& table) {
  std::optional<std::size_t> previous;
  std::optional<std::size_t> first;
  for (std::size_t i = 0; i < table.lines.size(); ++i) {
    if (table.lines[i].is_skipped()) continue;
    if (table.is_row(i) && previous) return *previous;
    previous = table.is_row(i) ? std::optional(i) : std::nullopt;
    if (!first) first = previous;
  }
  return first.value_or(0);
}

bool has_names(const SeparatorTrial& table, std::size_t i) {
  const std::size_t width = table.shape.first;
  const Headings names = table.headings(i, width);
  const auto unnamed = static_cast<std::size_t>(std::ranges::count(names, ""));
  return table.lines[i].values * 2 < width && names.size() - unnamed + 1 >= width &&
         names.size() >= width && (!table.lines[i].is_comment || names.size() <= width + 1);
}

// The nearest line above that is not empty.
std::optional<std::size_t> line_above(const SeparatorTrial& table, std::size_t i) {
  while (i-- > 0) {
    if (!table.lines[i].fields.empty()) return i;
  }
  return std::nullopt;
}

// Whether the line starts with a time or lacks just one value, and has names further up. It is then
// a row, even if its other cells are nulls or words.
bool is_row_under_names(const SeparatorTrial& table, std::size_t i) {
  const auto starts_as_row = [&table](std::size_t k) {
    const SplitLine& line = table.lines[k];
    return !line.is_comment &&
           (is_value(line.fields[0]) || (line.values > 0 && line.values + 1 == table.least_values &&
                                         line.fields.size() == table.shape.first));
  };
  if (!starts_as_row(i)) return false;
  std::optional<std::size_t> above = i;
  while (above && starts_as_row(*above)) above = line_above(table, *above);
  return above && table.lines[*above].values == 0 && has_names(table, *above) &&
         !table.lines[*above].is_comment;
}

// Walks up from the first sure row, over rows that may be damaged, to the names. A comment serves
// as the header only if no plain line does.
Heading find_heading(const SeparatorTrial& table) {
  Heading heading{.data = first_sure_row(table)};
  heading.example = heading.data;
  const std::size_t width = table.shape.first;
  const bool starts_with_date = looks_like_date(table.lines[heading.data].fields[0]);
  const auto holds_units = [&](std::size_t i) {
    const auto above = line_above(table, i);
    // Plain names under a comment are names, whatever they look like.
    return table.holds_units(i, width,
                             above && has_names(table, *above) &&
                                 table.headings(*above, width).size() <= width + 1 &&
                                 (table.lines[i].is_comment || !table.lines[*above].is_comment));
  };
  std::optional<std::size_t> comment;
  for (std::size_t i = heading.data; i-- > 0;) {
    const SplitLine& line = table.lines[i];
    if (line.fields.empty()) continue;
    if (!comment && is_row_under_names(table, i) && !holds_units(i)) {
      heading.data = i;
    } else if (holds_units(i)) {
      if (!heading.units || !line.is_comment) heading.units = i;
    } else if (line.is_comment) {
      if (!comment && has_names(table, i) && !are_plain_units(table.headings(i, width)))
        comment = i;
    } else if (has_names(table, i) && (!comment || line.values == 0)) {
      heading.names = i;
      const auto above = line_above(table, i);
      if (!heading.units && above && table.holds_units(*above, width, false) &&
          (table.lines[*above].is_comment || table.headings(*above, width).size() == width))
        heading.units = above;
      return heading;
    } else {
      const bool is_row = starts_with_year(line.fields[0]) || line.values * 2 >= width ||
                          (starts_with_date && looks_like_date(line.fields[0]));
      if (comment || !is_row) break;
      heading.data = i;
    }
  }
  heading.names = comment;
  return heading;
}

}  // namespace

TextDialect find_dialect(const File& file, TableUse use) {
  if (use == TableUse::times) return find_list_dialect(file);
  if (use == TableUse::observations) return find_observation_dialect(file);
  // The separator that gives the most rows of one shape wins; in a tie, the earlier in this list.
  // A row of attitudes has a time and three angles or more, and any other a time and one value.
  SeparatorTrial table;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    SeparatorTrial trial(file, separator, Splitting::numbers_and_dates,
                         use == TableUse::attitude ? 4 : 2);
    if (table.rows == 0 || trial.rows > table.rows) table = std::move(trial);
  }
  if (table.rows == 0) {
    throw InputError(
        fmt::format("{}: this is neither FITS nor an AEM, and no line among its first {} is a row "
                    "of a text table.\n"
                    "A row has a time and at least {}, separated by commas, semicolons, "
                    "tabs, bars or spaces.",
                    file.name(), table.lines.size(),
                    use == TableUse::attitude ? "three numbers" : "one number"));
  }
  return dialect_of(file, table, find_heading(table), table.shape.first);
}

}  // namespace attitude::detail
