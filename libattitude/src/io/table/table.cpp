#include "io/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

std::optional<std::size_t> Table::find_column(std::string_view wanted) const {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].name == wanted) exact.push_back(i);
    if (equals_ignoring_case(columns[i].name, wanted)) alike.push_back(i);
  }
  for (std::size_t i = 0, count = alike.empty() ? columns.size() : 0; i < count; ++i) {
    if (!wanted.empty() && columns[i].alias == wanted) exact.push_back(i);
    if (!wanted.empty() && equals_ignoring_case(columns[i].alias, wanted)) alike.push_back(i);
  }
  const std::vector<std::size_t>& found = exact.empty() ? alike : exact;
  if (found.size() > 1) {
    throw InputError(fmt::format("{}: columns {} and {} are both named {}; rename one", place,
                                 found[0] + 1, found[1] + 1, excerpt(wanted)));
  }
  if (!found.empty()) return found[0];
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (wanted == std::to_string(i + 1)) return i;
  }
  return std::nullopt;
}

std::vector<std::string> Table::row_places() const {
  std::vector<std::string> places;
  for (std::size_t row = 1; row <= rows; ++row)
    places.push_back(fmt::format("{}, row {}", place, row));
  return places;
}

std::string Table::list_columns() const {
  std::vector<std::string> names;
  for (const Column& column : columns) {
    const bool vector = column.is_numeric() && column.width != 1;
    names.push_back(vector ? fmt::format("{} ({} values)", column.name, column.width)
                           : column.name);
  }
  return names.empty() ? "no columns" : join(names);
}

std::optional<std::string> Table::keyword(const std::string& key) const {
  const auto found = keywords.find(key);
  if (found == keywords.end() || found->second.empty()) return std::nullopt;
  return found->second;
}

std::optional<double> Table::number(const std::string& key) const {
  const auto text = keyword(key);
  if (!text) return std::nullopt;
  const auto value = parse_number(*text);
  if (!value || !std::isfinite(*value)) {
    throw InputError(fmt::format("{}: the keyword {} is {}, which is no number; correct the header",
                                 place, key, excerpt(*text)));
  }
  return value;
}

bool has_columns(const Table& table, const std::vector<std::string>& names) {
  return !names.empty() &&
         std::all_of(names.begin(), names.end(), [&table](const std::string& name) {
           return table.find_column(name).has_value();
         });
}

std::vector<Field> find_fields(const Table& table, const std::vector<std::string>& names,
                               std::size_t count) {
  if (!has_columns(table, names)) return {};
  const std::size_t width = names.size() == 1 ? count : 1;
  std::vector<Field> fields;
  for (const std::string& name : names) {
    const std::size_t index = table.find_column(name).value_or(0);
    const Column& column = table.columns[index];
    if (!column.is_numeric() || column.width != width) {
      throw InputError(fmt::format(
          "{}: column {} has the format {}, but must hold {} in each row. Name another; the table "
          "has {}.",
          table.place, column.name, column.format, counted(width, "number"), table.list_columns()));
    }
    for (std::size_t element = 0; element < width; ++element) fields.push_back({index, element});
  }
  return fields;
}

const Table* find_table(const Tables& tables, std::string_view hdu) {
  const std::vector<std::string> parts = split(hdu, ',');
  if (parts.empty() || parts.size() > 2) return nullptr;
  for (const auto& table : tables) {
    if (parts.size() == 1 && parts[0] == std::to_string(table->hdu)) return table.get();
    if (equals_ignoring_case(parts[0], table->name) &&
        (parts.size() == 1 || parts[1] == table->keyword("EXTVER").value_or("1"))) {
      return table.get();
    }
  }
  return nullptr;
}

std::string list_tables(const Tables& tables) {
  std::vector<std::string> lines;
  for (const auto& table : tables) {
    lines.push_back(fmt::format("  [{}] {}, {}: {}", table->hdu,
                                table->name.empty() ? "(no name)" : table->name,
                                counted(table->rows, "row"), table->list_columns()));
  }
  return lines.empty() ? "  no table" : join(lines, "\n");
}

}  // namespace attitude::detail
