#include "archive/plan/observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "archive/store/folder.hpp"
#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

using Cells = std::vector<std::string>;

std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

// Empty if a quote is left open.
Cells cells_of(const std::string& line, char separator) {
  Cells cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool at_start = cells.back().find_first_not_of(' ') == std::string::npos;
    if (line[i] == '"' && quoted && line[i + 1] == '"') {
      cells.back() += line[i++];
    } else if (line[i] == '"' && (quoted || at_start)) {
      quoted = !quoted;
    } else if (line[i] == separator && !quoted) {
      cells.emplace_back();
    } else {
      cells.back() += line[i];
    }
  }
  for (std::string& cell : cells) {
    cell.erase(cell.find_last_not_of(" \t") + 1);
    cell.erase(0, cell.find_first_not_of(" \t"));
  }
  return quoted ? Cells() : cells;
}

struct ObservationHeader {
  char separator = ',';
  Cells names;

  static std::optional<ObservationHeader> of(const std::string& line) {
    for (const char separator : {',', ';', '\t', '|'}) {
      const Cells names = cells_of(in_lower_case(line), separator);
      const auto has = [&names](const char* name) { return std::ranges::count(names, name) == 1; };
      if (has("id") && has("start") && has("stop")) return ObservationHeader{separator, names};
    }
    return {};
  }

  Observation read(const std::string& line, const std::string& place) const {
    const Cells cells = cells_of(line, separator);
    const auto extra = cells.begin() + std::min(std::ssize(names), std::ssize(cells));
    if (cells.empty() || std::any_of(extra, cells.end(), [](auto& c) { return !c.empty(); })) {
      throw UsageError(fmt::format(
          "{}: the row does not fit the header's {} columns; quote any value that holds '{}'",
          place, names.size(), separator));
    }
    const auto cell = [&](const char* name) {
      const std::size_t column = std::ranges::find(names, name) - names.begin();
      return column < std::min(names.size(), cells.size()) ? cells[column] : "";
    };
    return {cell("id"), cell("start"), cell("stop"), cell("target"), place};
  }
};

void check_observation(const Observation& row) {
  const auto is_plain = [](unsigned char c) { return c < 128 && std::isalnum(c) != 0; };
  const auto is_allowed = [&](char c) {
    return is_plain(c) || std::string_view("._+-").find(c) != std::string_view::npos;
  };
  if (row.id.size() > 64 || !is_plain(row.id[0]) || !std::ranges::all_of(row.id, is_allowed)) {
    throw UsageError(
        fmt::format("{}: \"{:.70}\" cannot name a product. An id has up to 64 letters, digits and "
                    "._+- and starts with a letter or a digit.",
                    row.place, row.id));
  }
  // Seconds and a date can be put in order only once the mission's clock is known.
  if ((row.start.find('-') == 4) == (row.stop.find('-') == 4)) row.window(Clock());
}

std::vector<std::string> lines_of_table(const fs::path& path) {
  std::string text = read_text(path);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.find('\0') != std::string::npos) {
    throw UsageError(fmt::format("{}: this is not UTF-8 text; save it as CSV", path.string()));
  }
  std::vector<std::string> lines(1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    if (text[i] == '\r' || text[i] == '\n') {
      lines.emplace_back();
    } else {
      lines.back() += text[i];
    }
  }
  return lines;
}

}  // namespace

TimeSpan Observation::window(const std::optional<Clock>& clock) const try {
  const TimeSpan span{parse_time(start, clock), parse_time(stop, clock)};
  if (!(span.start < span.stop) || !std::isfinite(span.duration())) {
    throw UsageError(fmt::format("the start, {}, must be a time before the stop, {}", start, stop));
  }
  return span;
} catch (const UsageError& error) {
  throw UsageError(fmt::format("{}: {}", place, error.what()));
}

ObservationTable ObservationTable::read(const std::filesystem::path& path) {
  ObservationTable table{path};
  std::optional<ObservationHeader> header;
  std::map<std::string, std::size_t> line_of_id;
  std::size_t number = 0;
  for (const std::string& line : lines_of_table(path)) {
    ++number;
    const std::size_t first = line.find_first_not_of(" \t,;|\"");
    if (first == std::string::npos || line.starts_with('#')) continue;
    if (!header) {
      header = ObservationHeader::of(line);
      continue;
    }
    const Observation& row = table.rows.emplace_back(
        header->read(line, fmt::format("{}, line {}", path.string(), number)));
    check_observation(row);
    // Some file systems do not tell capitals from small letters.
    if (const auto [found, is_new] = line_of_id.emplace(in_lower_case(row.id), number); !is_new) {
      throw UsageError(fmt::format("{}: line {} has the id {} too; give each its own", row.place,
                                   found->second, row.id));
    }
  }
  if (!header) {
    throw UsageError(
        fmt::format("{}: there is no header. Start it with the line id,start,stop", path.string()));
  }
  return table;
}

}  // namespace attitude::pipeline
