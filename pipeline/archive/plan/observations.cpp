#include "archive/plan/observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/table/text_fields.hpp"

namespace attitude::pipeline {
namespace {

using Cells = std::vector<std::string>;

// Empty if a quote is left open.
Cells cells_of(std::string_view line, char separator) {
  detail::LineFields split;
  detail::split_fields(line, separator, detail::Splitting::text, split);
  return split.has_open_quote ? Cells() : Cells(split.fields.begin(), split.fields.end());
}

struct ObservationHeader {
  char separator = ',';
  Cells names;

  static std::optional<ObservationHeader> of(std::string_view line) {
    for (const char separator : {',', ';', '\t', '|'}) {
      const Cells names = cells_of(detail::to_upper(line), separator);
      const auto has = [&names](const char* name) { return std::ranges::count(names, name) == 1; };
      if (has("ID") && has("START") && has("STOP")) return ObservationHeader{separator, names};
    }
    return {};
  }

  Observation read(std::string_view line, const std::string& place) const {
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
    return {cell("ID"), cell("START"), cell("STOP"), cell("TARGET"), place};
  }
};

void check_observation(const Observation& row) {
  const auto is_plain = [](unsigned char c) { return c < 128 && std::isalnum(c) != 0; };
  const auto is_allowed = [&](char c) {
    return is_plain(c) || std::string_view("._+-").find(c) != std::string_view::npos;
  };
  constexpr std::size_t longest_id = 64;  // It must fit the FITS keyword OBS_ID.
  if (row.id.size() > longest_id || !is_plain(row.id[0]) ||
      !std::ranges::all_of(row.id, is_allowed)) {
    throw UsageError(
        fmt::format("{}: \"{:.70}\" cannot name a product. An id has up to 64 letters, digits and "
                    "._+- and starts with a letter or a digit.",
                    row.place, row.id));
  }
  // If both ends are dates (a dash follows the year) or both are seconds, any clock can check them
  // now. One of each can be put in order only once the mission's clock is known.
  if ((row.start.find('-') == 4) == (row.stop.find('-') == 4)) row.window(Clock());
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
  const detail::File file = detail::File::open(path);
  detail::LineReader lines(file);
  while (const auto next = lines.next()) {
    const std::string_view line = *next;
    const std::size_t first = line.find_first_not_of(" \t,;|\"");
    if (first == std::string::npos || line.starts_with('#')) continue;
    if (!header) {  // Lines above the header, such as a title, are skipped.
      header = ObservationHeader::of(line);
      continue;
    }
    const Observation& row = table.rows.emplace_back(header->read(line, lines.place()));
    check_observation(row);
    // Some file systems do not tell capitals from small letters.
    if (const auto [found, is_new] =
            line_of_id.emplace(detail::to_upper(row.id), lines.line_number());
        !is_new) {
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
