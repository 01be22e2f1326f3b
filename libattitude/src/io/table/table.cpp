#include "io/table/table.hpp"

#include <fmt/format.h>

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
