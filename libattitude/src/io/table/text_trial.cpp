#include "io/table/text_trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_records.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t lines_looked_at = 2000;

// A list may have one column, so there a date with other cells after it must not count as a value.
bool is_whole_value(std::string_view field) {
  return parse_field(field, false) || parse_field(field, true) || is_whole_date(field);
}

// A comment may label its units, as in "# units: s deg deg", and need not separate them as the rows
// are separated.
Headings units_in(const SplitLine& line, char separator, std::size_t width) {
  if (!line.is_comment) return headings_of(line.fields, separator, width);
  std::string_view text = trim(line.text);
  if (to_upper(text).starts_with("UNIT"))
    text.remove_prefix(std::min(text.find_first_of(":="), text.find_first_of(" \t")) + 1);
  LineFields split;
  for (const char tried : {separator, ',', ' '}) {
    split_fields(trim(text), tried, Splitting::text, split);
    Headings units = headings_of(split.fields, tried, width);
    while (units.size() > width && units.back().empty()) units.pop_back();
    if (units.size() >= width) return units;
  }
  return {};
}

// A date and a time of day in two fields have a heading each, but become one column.
void join_date_headings(const SeparatorTrial& table, const SplitLine& row, Headings& names,
                        Headings& units) {
  LineFields apart;
  split_fields(row.text, table.separator, Splitting::numbers, apart);
  std::size_t joined = 0;
  for (std::size_t k = 0; k < row.fields.size() && k + joined + 1 < apart.fields.size(); ++k) {
    if (!looks_like_date(row.fields[k]) || row.fields[k] == apart.fields[k + joined]) continue;
    ++joined;
    const auto at = static_cast<std::ptrdiff_t>(k);
    if (units.size() > row.fields.size()) units.erase(units.begin() + at);
    if (names.size() > row.fields.size())
      names.erase(names.begin() + at + (equals_ignoring_case(names[k + 1], "TIME") ? 0 : 1));
  }
}

}  // namespace

SplitLine::SplitLine(std::string_view line, std::size_t line_number, char separator, Splitting how)
    : number(line_number) {
  const auto comment = comment_text(line);
  is_comment = comment.has_value();
  text = comment.value_or(line);
  split_fields(text, separator, how, *this);
  const bool is_list = how == Splitting::times;
  values = std::ranges::count_if(fields, is_list ? is_whole_value : is_value);
  shape = {fields.size(),
           is_list ? 0 : std::ranges::find_if(fields, starts_with_year) - fields.begin()};
}

SeparatorTrial::SeparatorTrial(const File& file, char tried, Splitting splitting, std::size_t least)
    : separator(tried), how(splitting), least_values(least) {
  RecordReader reader(file, separator, how);
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
  for (std::size_t bytes = 0;
       lines.size() < lines_looked_at && bytes < 4 * LineReader::longest_line;) {
    const auto text = reader.next();
    if (!text) break;
    bytes += text->size();
    const SplitLine& line = lines.emplace_back(*text, reader.line_number(), separator, how);
    if (line.is_comment || line.values < least_values || ++counts[line.shape] < rows) continue;
    rows = counts[line.shape];
    shape = line.shape;
  }
}

bool SeparatorTrial::holds_units(std::size_t i, std::size_t width, bool under_names) const {
  const SplitLine& line = lines[i];
  const Headings units = units_in(line, separator, width);
  if (line.is_comment) {
    return !units.empty() && units.size() <= width + 1 &&
           ((are_plain_units(units) && has_known_unit(units)) ||
            (under_names && may_be_units(units) &&
             (has_known_unit(units) || std::ranges::any_of(units, is_null_word))));
  }
  if (line.values >= least_values) return false;
  if (are_plain_units(units)) return true;
  // Empty fields at the end have been left out, but their separators are still there.
  const auto separators = static_cast<std::size_t>(std::ranges::count(line.text, separator));
  Headings all = units;
  if (separator != ' ' && separators + 1 >= width) all.resize(std::max(width, all.size()));
  return under_names && all.size() >= width && all.size() <= width + 1 && may_be_units(all) &&
         (units.size() > 1 || words(units[0]).size() == 1 || has_known_unit(units));
}

bool SeparatorTrial::uses_decimal_commas(std::optional<std::size_t> column) const {
  std::size_t commas = 0;
  std::size_t points = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (column ? lines[i].is_comment : !is_row(i)) continue;
    for (std::size_t k = 0; k < lines[i].fields.size(); ++k) {
      if (column && k != *column) continue;
      const std::string_view field = lines[i].fields[k];
      commas += !parse_field(field, false) && parse_field(field, true) ? 1 : 0;
      points += parse_field(field, false) && !parse_field(field, true) ? 1 : 0;
    }
  }
  return commas > points;
}

TextDialect dialect_of(const File& file, const SeparatorTrial& table, const Heading& heading,
                       std::size_t width) {
  if (width > most_text_columns) {
    throw InputError(
        fmt::format("{}: its rows have {} fields, and {} are the most; is this the right file?",
                    file.name(), width, most_text_columns));
  }
  TextDialect dialect{.separator = table.separator,
                      .splitting = table.how,
                      .decimal_comma = table.uses_decimal_commas(),
                      .least_fields = width};
  if (heading.data < table.lines.size()) {
    dialect.first_line = table.lines[heading.data].number;
  } else if (!table.lines.empty()) {
    dialect.first_line = table.lines.back().number + 1;
  }
  for (const auto& line : {heading.names, heading.units}) {
    if (!line) continue;
    const SplitLine& written = table.lines[*line];
    // A row of nulls may look just like a row of units that states none.
    if (!std::ranges::all_of(written.fields, is_null_word))
      dialect.header.emplace_back(written.fields.begin(), written.fields.end());
  }
  Headings names = heading.names ? table.headings(*heading.names, width) : Headings();
  Headings units =
      heading.units ? units_in(table.lines[*heading.units], table.separator, width) : Headings();
  std::vector<std::string_view> cells;
  if (heading.example) {
    cells = table.lines[*heading.example].fields;
    if (table.how != Splitting::text)
      join_date_headings(table, table.lines[*heading.example], names, units);
  }
  dialect.most_fields = std::max(width, names.size());
  names.resize(dialect.most_fields);
  units.resize(dialect.most_fields);
  cells.resize(dialect.most_fields);
  // Beside an ISO date, a date in another form is more likely a remark than the time.
  const auto is_date =
      std::ranges::any_of(cells, starts_with_year) ? starts_with_year : looks_like_date;
  for (std::size_t k = 0; k < names.size(); ++k) {
    Column& column = dialect.columns.emplace_back(
        column_named(names[k].empty() ? std::to_string(k + 1) : names[k], units[k]));
    if (!is_date(cells[k]) && !(table.how == Splitting::times && is_whole_date(cells[k]))) continue;
    column.format = "date";
    column.type = Column::Type::date;
    if (!has_known_unit({column.unit})) column.unit.clear();
    if (const std::string scale = time_scale_in(names[k], units[k]);
        !scale.empty() && scale != "UTC")
      dialect.keywords[fmt::format("TCTYP{}", k + 1)] = scale;
  }
  return dialect;
}

}  // namespace attitude::detail
