#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/text_fields.hpp"
#include "io/table/text_table.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t lines_looked_at = 2000;

using FieldViews = std::vector<std::string_view>;

// Whether a field is a number or a date. The accountant's negatives, (0.5) and 0.5-, count too:
// their line is then taken for a row, and refused with its number, where it might otherwise be
// skipped.
bool is_value(std::string_view field) {
  if (field.size() > 2 && field.front() == '(' && field.back() == ')')
    field = field.substr(1, field.size() - 2);
  if (field.ends_with('-')) field.remove_suffix(1);
  return looks_like_date(field) || parse_field(field, false) || parse_field(field, true);
}

// One line, split at one separator.
struct SplitLine : LineFields {
  bool is_comment = false;
  std::size_t values = 0;

  SplitLine(std::string_view line, char separator) {
    const auto comment = comment_text(line);
    is_comment = comment.has_value();
    split_fields(comment.value_or(line), separator, Splitting::numbers_and_dates, *this);
    values = std::count_if(fields.begin(), fields.end(), is_value);
  }

  bool is_skipped() const { return is_comment || fields.empty(); }
  // Rows of one table agree in their number of fields, and in where their date is.
  std::pair<std::size_t, std::size_t> shape() const {
    return {fields.size(),
            std::find_if(fields.begin(), fields.end(), looks_like_date) - fields.begin()};
  }
};

// How the first lines of a file look if one character is taken for the separator.
struct SeparatorTrial {
  char separator = ',';
  std::size_t least_values = 0;  // The numbers or dates that a line needs to count as a row.
  std::vector<SplitLine> lines;
  std::pair<std::size_t, std::size_t> shape;  // The commonest one among those lines.
  std::size_t rows = 0;                       // How many lines have that shape.

  bool is_row(std::size_t i) const {
    return !lines[i].is_comment && lines[i].values >= least_values && lines[i].shape() == shape;
  }
};

SeparatorTrial try_separator(const std::vector<std::string>& lines, char separator,
                             std::size_t least_values) {
  SeparatorTrial trial{separator, least_values};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counts;
  for (const std::string& text : lines) {
    const SplitLine& line = trial.lines.emplace_back(text, separator);
    if (line.is_comment || line.values < least_values || ++counts[line.shape()] < trial.rows)
      continue;
    trial.rows = counts[line.shape()];
    trial.shape = line.shape();
  }
  return trial;
}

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

bool is_unit(std::string_view text) {
  static const std::vector<std::string> units = split(
      "S,SEC,SECS,SECONDS,MS,US,NS,MIN,H,D,DAY,DAYS,DEG,DEGREE,DEGREES,RAD,RADIAN,RADIANS,ARCSEC,"
      "ARCMIN,DEG/S,RAD/S,ARCSEC/S",
      ',');
  return std::find(units.begin(), units.end(), to_upper(text)) != units.end();
}

std::string_view unbracketed(std::string_view text) {
  return text.size() >= 2 && (text.front() == '[' || text.front() == '(')
             ? trim(text.substr(1, text.size() - 2))
             : text;
}

bool is_row_of_units(const FieldViews& fields) {
  const auto plausible = [](std::string_view field) {
    const std::string_view inner = unbracketed(field);
    return inner != field || is_unit(inner) || is_null_word(inner) || inner == "1" ||
           inner == "UTC";
  };
  return std::all_of(fields.begin(), fields.end(), plausible);
}

// The lines, counted from 0, that hold the names, the units and the first row.
struct Heading {
  std::optional<std::size_t> names;
  std::optional<std::size_t> units;
  std::size_t data = 0;
};

// Walks up from the first sure row, over rows that may be damaged, to the names. A comment serves
// as the header only if no plain line does.
Heading find_heading(const SeparatorTrial& table) {
  Heading heading{.data = first_sure_row(table)};
  const std::size_t width = table.shape.first;
  std::optional<std::size_t> comment;
  for (std::size_t i = heading.data; i-- > 0;) {
    const SplitLine& line = table.lines[i];
    if (line.fields.empty()) continue;
    const auto named = std::count_if(line.fields.begin(), line.fields.end(),
                                     [](std::string_view f) { return !f.empty(); });
    const bool has_names = line.values * 2 < width &&
                           named + 1 >= static_cast<std::ptrdiff_t>(width) &&
                           line.fields.size() >= width;
    if (line.is_comment) {
      if (has_names && !comment && line.fields.size() <= width + 1 && !is_row_of_units(line.fields))
        comment = i;
    } else if (line.values < table.least_values && is_row_of_units(line.fields)) {
      heading.units = i;
    } else if (has_names && (!comment || line.values == 0)) {
      heading.names = i;
      return heading;
    } else if (!comment && (looks_like_date(line.fields[0]) || line.values * 2 >= width)) {
      heading.data = i;
    } else {
      break;
    }
  }
  heading.names = comment;
  return heading;
}

Column column_named(std::string_view heading, std::string_view unit) {
  Column column{std::string(heading), "number",
                is_unit(unbracketed(unit)) ? std::string(unbracketed(unit)) : ""};
  const std::size_t bracket = heading.find_last_of("[(");
  if (bracket != std::string_view::npos && bracket > 0 &&
      is_unit(unbracketed(heading.substr(bracket)))) {
    column.name = trim(heading.substr(0, bracket));
    column.unit = unbracketed(heading.substr(bracket));
  }
  return column;
}

void describe_columns(const SeparatorTrial& table, const Heading& heading,
                      const std::vector<std::string>& lines, TextDialect& dialect) {
  FieldViews names = heading.names ? table.lines[*heading.names].fields : FieldViews();
  const FieldViews units = heading.units ? table.lines[*heading.units].fields : FieldViews();
  dialect.header.assign(names.begin(), names.end());
  const auto [width, date] = table.shape;
  LineFields apart;
  split_fields(lines[first_sure_row(table)], table.separator, Splitting::numbers, apart);
  // A date and a time of day in two fields have a name each, but become one column.
  if (apart.fields.size() > width && names.size() > width && date < width) {
    names.erase(names.begin() +
                static_cast<std::ptrdiff_t>(
                    equals_ignoring_case(names[date + 1], "TIME") ? date : date + 1));
  }
  for (std::size_t k = 0; k < std::max(width, names.size()); ++k) {
    const std::string number = std::to_string(k + 1);
    Column& column = dialect.columns.emplace_back(
        column_named(k < names.size() && !names[k].empty() ? names[k] : number,
                     k < units.size() ? units[k] : ""));
    if (k == date && date < width) {
      column.format = "date";
      column.type = Column::Type::date;
    }
  }
}

bool uses_decimal_commas(const SeparatorTrial& table) {
  std::size_t commas = 0;
  std::size_t points = 0;
  for (std::size_t i = 0; i < table.lines.size(); ++i) {
    for (const std::string_view field : table.is_row(i) ? table.lines[i].fields : FieldViews()) {
      commas += !parse_field(field, false) && parse_field(field, true) ? 1 : 0;
      points += parse_field(field, false) && !parse_field(field, true) ? 1 : 0;
    }
  }
  return commas > points;
}

}  // namespace

TextDialect find_dialect(const File& file, TableUse use) {
  std::vector<std::string> lines;
  LineReader reader(file);
  for (std::size_t bytes = 0;
       lines.size() < lines_looked_at && bytes < 4 * LineReader::longest_line;) {
    const auto line = reader.next();
    if (!line) break;
    bytes += lines.emplace_back(*line).size();
  }
  // The separator that gives the most rows of one shape wins; in a tie, the earlier in this list.
  // A row of attitudes has a time and three angles or more, and any other a time and one value.
  SeparatorTrial table;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    SeparatorTrial trial = try_separator(lines, separator, use == TableUse::attitude ? 4 : 2);
    if (trial.rows > table.rows) table = std::move(trial);
  }
  if (table.rows == 0) {
    throw InputError(fmt::format(
        "{}: this is neither FITS nor an AEM, and no line among its first {} is a row "
        "of a text table.\n"
        "A row has a time and at least {}, separated by commas, semicolons, "
        "tabs, bars or spaces.",
        file.name(), lines.size(), use == TableUse::attitude ? "three numbers" : "one number"));
  }
  if (table.shape.first > most_text_columns) {
    throw InputError(
        fmt::format("{}: its rows have {} fields, and {} are the most; is this the right file?",
                    file.name(), table.shape.first, most_text_columns));
  }
  const Heading heading = find_heading(table);
  TextDialect dialect{table.separator, uses_decimal_commas(table), heading.data + 1,
                      table.shape.first};
  describe_columns(table, heading, lines, dialect);
  return dialect;
}

}  // namespace attitude::detail
