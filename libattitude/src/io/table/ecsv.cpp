#include "io/table/ecsv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/limits.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/text_dates.hpp"
#include "io/table/text_fields.hpp"
#include "io/table/text_headings.hpp"
#include "io/table/text_layout.hpp"
#include "io/table/text_records.hpp"

namespace attitude::detail {
namespace {

// A line of the header without its #, or nothing for another line. A spreadsheet that has saved the
// file may have quoted the line, and filled it up with separators.
std::optional<std::string> header_line(std::string_view line, bool is_padded) {
  if (is_padded) line = line.substr(0, line.find_last_not_of(",;\t") + 1);
  LineFields split;
  if (line.starts_with("\"#") && line.ends_with('"')) {
    split_fields(line, '\n', Splitting::text, split);
    line = split.fields[0];
  }
  if (!line.starts_with('#')) return std::nullopt;
  return std::string(line.substr(1));
}

// Each line of the YAML has the number that it has in the file.
std::shared_ptr<const YamlNode> read_ecsv_header(const File& file) try {
  LineReader lines(file);
  const std::string first(lines.next().value_or(""));
  const bool is_padded = first.find_last_of(",;\t") + 1 == first.size();
  std::string yaml = "\n";
  while (const auto line = lines.next()) {
    const auto text = header_line(*line, is_padded);
    if (!text && line->find_first_not_of(" \t,;") != std::string_view::npos) break;
    if (text && trim(*text) != "---") yaml += *text;
    yaml += '\n';
    if (yaml.size() > most_header_bytes)
      throw UsageError(fmt::format("line {}: it is over 16 MiB long", lines.line_number()));
  }
  auto header = parse_yaml(yaml);
  if ((*header)["datatype"].items.empty()) throw UsageError("line 1: it has no list of columns");
  return header;
} catch (const UsageError& error) {
  throw InputError(
      fmt::format("{}, {}, so the ECSV header cannot be read. Correct it, or write the file again.",
                  file.name(), error.what()));
}

// Arrays are written as JSON, and have a subtype such as float64[4] or float64[3,3].
void take_subtype(const std::string& subtype, Column& column) {
  const std::size_t bracket = subtype.find('[');
  if (subtype.empty() || (bracket == std::string::npos && subtype != "json")) return;
  column.format = subtype;
  double width = bracket == std::string::npos ? 0.0 : 1.0;
  if (width > 0.0) {
    for (const std::string& length :
         split(subtype.substr(bracket + 1, subtype.size() - bracket - 2), ','))
      width *= parse_number(length).value_or(0.0);
  }
  if (width >= 1.0 && width <= static_cast<double>(most_text_columns)) {
    column.width = static_cast<std::size_t>(width);
  } else {
    column.type = Column::Type::other;
  }
}

// The dialect, if the line of names and the first row are as the header says.
std::optional<TextDialect> dialect_as_stated(const File& file, const Headings& names,
                                             char separator) {
  TextDialect dialect{.separator = separator,
                      .splitting = Splitting::text,
                      .least_fields = names.size(),
                      .most_fields = names.size()};
  RecordReader records(file, separator, Splitting::text);
  LineFields split;
  const auto next = [&] {
    while (const auto line = records.next()) {
      if (line->starts_with('#') || trim(*line).empty()) continue;
      split_fields(trim(*line), separator, Splitting::text, split);
      return true;
    }
    split.fields.clear();
    return false;
  };
  if (!next() || !std::ranges::equal(split.fields, names)) return std::nullopt;
  dialect.header = {names};
  dialect.first_line = records.line_number() + 1;
  next();
  for (std::size_t k = 0; k < names.size(); ++k) {
    Column& column = dialect.columns.emplace_back(column_named(names[k], ""));
    const std::string_view cell = k < split.fields.size() ? split.fields[k] : "";
    if (!parse_field(cell, false) && parse_field(cell, true)) return std::nullopt;
    if (!looks_like_date(cell)) continue;
    // A date and a time of day in two columns must be joined, as in any text table.
    if (k + 1 < split.fields.size() && split.fields[k + 1].find(':') == 2) return std::nullopt;
    column.format = "date";
    column.type = Column::Type::date;
  }
  return dialect;
}

std::string_view element_of(std::string_view cell, std::size_t width, std::size_t element) {
  if (!cell.starts_with('[') && (width == 1 || is_null_word(cell))) return cell;
  constexpr std::string_view marks = "[], ";
  std::string_view found;
  std::size_t count = 0;
  for (std::size_t at = cell.find_first_not_of(marks); at != std::string_view::npos; ++count) {
    const std::size_t end = cell.find_first_of(marks, at);
    if (count == element) found = cell.substr(at, end - at);
    at = cell.find_first_not_of(marks, end);
  }
  if (count == width && cell.ends_with(']')) return found;
  throw UsageError(fmt::format("{} is not a list of {} in brackets, as the header says",
                               excerpt(cell), counted(width, "value")));
}

}  // namespace

bool is_ecsv(const File& file) {
  const std::string start = file.read_some(0, 16);
  const std::size_t mark = start.find("%ECSV");
  return mark != std::string::npos && start.find('#') < mark && start.find('\n') > mark;
}

TextDialect find_ecsv_dialect(const File& file, TableUse use) {
  const std::shared_ptr<const YamlNode> header = read_ecsv_header(file);
  const auto& described = (*header)["datatype"].items;
  Headings names;
  for (const auto& entry : described) names.push_back((*entry.second)["name"].text);
  const std::string& delimiter = (*header)["delimiter"].text;
  auto stated = dialect_as_stated(file, names, delimiter.empty() ? ' ' : delimiter[0]);
  // A file that was edited is read as any text table is, with what the header says of its columns.
  TextDialect dialect = stated ? std::move(*stated) : find_dialect(file, use);
  for (std::size_t k = 0; k < dialect.columns.size(); ++k) dialect.sources.push_back({k});
  for (std::size_t k = 0; k < names.size(); ++k) {
    const YamlNode& entry = *described[k].second;
    const auto column =
        stated ? dialect.columns.begin() + static_cast<std::ptrdiff_t>(k)
               : std::ranges::find(dialect.columns, column_named(names[k], "").name, &Column::name);
    if (column != dialect.columns.end()) {
      if (!entry["unit"].text.empty()) column->unit = entry["unit"].text;
      take_subtype(entry["subtype"].text, *column);
    } else if (!entry["unit"].text.empty()) {
      dialect.diagnostics.push_back(
          {"header_not_followed",
           fmt::format("{}: the ECSV header gives the unit {} to a column {}, but no column has "
                       "that name. If it was renamed, rename it in the header too.",
                       file.name(), excerpt(entry["unit"].text), excerpt(names[k]))});
    }
  }
  follow_ecsv_meta((*header)["meta"], file.name(), dialect);
  return dialect;
}

std::string_view ecsv_value(std::span<const std::string_view> cells, const CellSource& source,
                            std::size_t width, std::size_t element, std::string& made) {
  const auto at = [&](std::size_t k) {
    return element_of(k < cells.size() ? cells[k] : "", width, element);
  };
  if (source.mask && equals_ignoring_case(at(*source.mask), "TRUE")) return "";
  if (!source.fraction) return at(source.cell);
  if (is_null_word(at(source.cell)) || is_null_word(at(*source.fraction))) return "";
  const auto day = parse_number(at(source.cell));
  const auto fraction = parse_number(at(*source.fraction));
  if (!day || !fraction) throw UsageError("jd1 and jd2 must both be plain numbers");
  if (std::isnan(*day + *fraction)) return "";
  const double mjd = *day - 2400000.5;
  const double whole = std::floor(mjd + *fraction);
  made = fmt::format("MJD {:.0f}+{}", whole, std::max((mjd - whole) + *fraction, 0.0));
  return made;
}

}  // namespace attitude::detail
