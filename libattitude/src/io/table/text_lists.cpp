// The dialects of lists of times and of observations. Their rows may mix dates with seconds, so the
// header is found by its names rather than by the shape of the rows under it.
#include "io/table/text_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_dialect.hpp"
#include "io/table/text_headings.hpp"
#include "io/table/text_trial.hpp"

namespace attitude::detail {
namespace {

// No line holds this, so with it as the separator a list has one column.
constexpr char no_separator = '\n';

bool is_blank_line(const SplitLine& line) {
  return std::ranges::all_of(line.fields, &std::string_view::empty);
}

// Takes the line of units, if one follows the names, and starts the data after both.
Heading heading_at(const SeparatorTrial& table, std::size_t names, std::size_t width) {
  Heading heading{.names = names, .data = names + 1};
  for (std::size_t i = heading.data; i < table.lines.size() && !heading.example; ++i) {
    const SplitLine& line = table.lines[i];
    if (is_blank_line(line)) continue;
    // A null under the names is a row without a time, but several dashes are columns without units.
    const bool are_dashes =
        width > 1 && line.text.find_first_not_of("-,;|\t\" ") == std::string::npos;
    if (i == names + 1 && line.values == 0 &&
        (are_dashes || !std::ranges::all_of(line.fields, is_null_word)) &&
        table.holds_units(i, width, width > 1) &&
        (has_known_unit(table.headings(i, width)) || are_plain_units(table.headings(i, width)) ||
         line.is_comment)) {
      heading.units = i;
      heading.data = i + 1;
    } else if (!line.is_comment && line.values > 0) {
      heading.example = i;
    }
  }
  return heading;
}

bool names_a_time(const SeparatorTrial& table, std::size_t i, std::size_t width) {
  const Headings names = table.headings(i, width);
  return table.lines[i].values == 0 && names.size() >= width &&
         (!table.lines[i].is_comment || names.size() <= width + (width > 1 ? 1 : 0)) &&
         find_role(names, ColumnRole::time).has_value();
}

// Whatever lies above a header that names the time is a preamble. Without such a header, only a
// first line without digits is one: any other line may be a mistyped time, and is never skipped.
Heading find_list_heading(const SeparatorTrial& table, std::size_t width) {
  std::optional<std::size_t> first;
  std::optional<std::size_t> named;
  std::optional<std::size_t> example;
  for (std::size_t i = 0; i < table.lines.size() && !example; ++i) {
    const SplitLine& line = table.lines[i];
    if (!first && !line.is_skipped()) first = i;
    const bool is_unit = named && *named + 1 == i && are_plain_units(table.headings(i, width));
    if (names_a_time(table, i, width) && !is_unit && !(line.is_comment && first)) {
      named = i;
    } else if (table.is_row(i)) {
      example = i;
    }
  }
  if (named && (!table.lines[*named].is_comment || !first || table.lines[*first].values > 0 ||
                is_null_word(table.lines[*first].fields[0])))
    return heading_at(table, *named, width);
  if (first) {
    const SplitLine& line = table.lines[*first];
    const bool is_heading =
        line.values == 0 && line.fields.size() >= width && example &&
        !std::ranges::all_of(line.fields, is_null_word) &&
        (width > 1 || line.text.find_first_of("0123456789") == std::string::npos);
    if (is_heading) return heading_at(table, *first, width);
  }
  return {.example = example};
}

// Whether the number has groups of three digits, as in 700,000,000.5.
bool has_thousands(const SplitLine& line) {
  const auto whole_digits = [](std::string_view field) {
    return std::min(field.find_first_not_of("0123456789"), field.size());
  };
  return line.fields.size() > 1 && line.fields[0].size() <= 3 &&
         whole_digits(line.fields[0]) == line.fields[0].size() &&
         std::all_of(line.fields.begin() + 1, line.fields.end(),
                     [&](std::string_view field) { return whole_digits(field) == 3; });
}

// Without a header, "700,5" may be one number or two, and "700,000,000.5" one or three.
void refuse_doubtful_commas(const File& file, const SeparatorTrial& table) {
  const SplitLine* doubtful = nullptr;
  for (const SplitLine& line : table.lines) {
    if (line.is_skipped()) continue;
    if (table.separator == no_separator) {
      if (!doubtful && !parse_field(line.text, false) && parse_field(trim(line.text), true))
        doubtful = &line;
    } else if (!has_thousands(line) || (table.separator != ',' && table.separator != ' ')) {
      return;
    } else if (!doubtful) {
      doubtful = &line;
    }
  }
  if (doubtful == nullptr) return;
  throw InputError(fmt::format(
      "{}, line {}: {} may be one number, with a decimal comma or thousands separators, or several "
      "columns.\nStart the list with a header: \"time\" for one column, or a name for each. Leave "
      "out any thousands separators.",
      file.name(), doubtful->number, excerpt(doubtful->text)));
}

bool names_observations(const Headings& names) {
  return find_role(names, ColumnRole::id) && find_role(names, ColumnRole::start) &&
         find_role(names, ColumnRole::stop);
}

}  // namespace

TextDialect find_list_dialect(const File& file) {
  SeparatorTrial table(file, no_separator, Splitting::times, 1);
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    SeparatorTrial trial(file, separator, Splitting::times, 1);
    const std::size_t width = trial.shape.first;
    // In a tie, more columns win only if a header names them: "5,3" is then two numbers.
    const auto is_named = [&] {
      const auto names = find_list_heading(trial, width).names;
      return names && names_a_time(trial, *names, width);
    };
    const bool wins_tie = trial.rows == table.rows && table.shape.first == 1 && width > 1 &&
                          separator != ' ' && is_named();
    // One column stays one, even if a few of its lines are damaged, so that they are named.
    const bool adds_nothing = width == 1 && separator == ' ';
    if ((trial.rows > table.rows && !adds_nothing) || wins_tie) table = std::move(trial);
  }
  const std::size_t width = std::max<std::size_t>(table.shape.first, 1);
  const Heading heading = find_list_heading(table, width);
  if (!heading.names) refuse_doubtful_commas(file, table);
  TextDialect dialect = dialect_of(file, table, heading, width);
  // A row that lacks later columns still has its time.
  if (!heading.names || find_role(table.headings(*heading.names, width), ColumnRole::time) == 0U)
    dialect.least_fields = 1;
  const auto is_number = [](std::string_view cell) {
    return parse_field(cell, false) || parse_field(cell, true);
  };
  if (!heading.names && heading.example && table.lines[*heading.example].values > 1 &&
      std::ranges::none_of(table.lines[*heading.example].fields, looks_like_date) &&
      is_number(table.lines[*heading.example].fields[0])) {
    dialect.diagnostics.push_back(
        {"time_column_assumed",
         fmt::format("{}: it has {} columns and no header, so the first is taken for the times. To "
                     "be sure, add a header that calls one of them time.",
                     file.name(), width)});
  }
  return dialect;
}

TextDialect find_observation_dialect(const File& file) {
  // Lines above the header, such as a title, are skipped. A comment serves as the header only if no
  // plain line does.
  for (const bool in_comment : {false, true}) {
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      const SeparatorTrial table(file, separator, Splitting::text, 1);
      for (std::size_t i = 0; i < table.lines.size(); ++i) {
        if (table.lines[i].is_comment != in_comment) continue;
        const Headings names =
            table.headings(i, separator == ' ' ? 3 : table.lines[i].fields.size());
        if (!names_observations(names)) continue;
        TextDialect dialect =
            dialect_of(file, table, heading_at(table, i, names.size()), names.size());
        dialect.least_fields = 0;
        dialect.decimal_comma = table.uses_decimal_commas(find_role(names, ColumnRole::start)) ||
                                table.uses_decimal_commas(find_role(names, ColumnRole::stop));
        return dialect;
      }
    }
  }
  throw InputError(
      fmt::format("{}: there is no header. Start it with the line id,start,stop", file.name()));
}

}  // namespace attitude::detail
