#include "archive/plan/observations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <map>
#include <string_view>
#include <utility>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/source.hpp"
#include "io/table/text_headings.hpp"

namespace attitude::pipeline {
namespace {

using detail::ColumnRole;
using detail::Table;

// The times are read again once the mission's clock is known, and an edit in between must not give
// one row the times of another.
std::shared_ptr<const detail::File> snapshot_of(const detail::File& file) {
  detail::File copy = detail::File::scratch();
  for (std::uint64_t at = 0; at < file.size(); at += detail::copy_bytes)
    copy.write(at, file.read_some(at, detail::copy_bytes));
  copy.set_name(file.name());
  return std::make_shared<const detail::File>(std::move(copy));
}

const Table& table_of_observations(const detail::Source& source) {
  if (!source.input.hdu.empty()) return source.table(source.input.hdu);
  for (const auto& table : source.tables) {
    if (find_role(*table, ColumnRole::id)) return *table;
  }
  throw UsageError(fmt::format("{}: no table has the columns id, start and stop. The file has:\n{}",
                               source.file->name(), list_tables(source.tables)));
}

std::size_t observation_column(const detail::Source& source, ColumnRole role) {
  const Table& table = table_of_observations(source);
  const auto named = source.input.settings.find(role == ColumnRole::start  ? "time_column"
                                                : role == ColumnRole::stop ? "stop_column"
                                                                           : "");
  const auto column = named == source.input.settings.end()
                          ? find_role(table, role)
                          : table.find_column(named->second.substr(0, named->second.find(',')));
  if (column) return *column;
  throw UsageError(fmt::format("{}: it needs the columns id, start and stop, but has {}",
                               table.place, table.list_columns()));
}

std::vector<std::string> cells_of(const Table& table, std::size_t column) {
  if (table.is_text || !table.columns[column].is_numeric()) return table.read_text(column);
  std::vector<std::string> cells;
  const detail::Field field{column};
  table.read({&field, 1}, {}, [&cells](const detail::Block& block) {
    for (const double value : block.field(0)) cells.push_back(fmt::format("{}", value));
  });
  return cells;
}

// The decimals of a number as a spreadsheet shows one that is too long for it, such as 9.61E+07.
std::optional<std::size_t> decimals_of_shortened(std::string text) {
  std::ranges::replace(text, ',', '.');
  const std::size_t exponent = detail::to_upper(text).find("E+");
  if (exponent == std::string::npos || !detail::parse_number(text) ||
      (exponent > 1 && text[1] != '.'))
    return std::nullopt;
  return exponent < 2 ? 0 : exponent - 2;
}

void check_observation(const Observation& row, bool is_last) {
  const std::string id = detail::to_upper(row.id.substr(0, row.id.find(':')));
  constexpr std::array<std::string_view, 7> sums = {"TOTAL", "TOTALS", "GRAND TOTAL", "SUBTOTAL",
                                                    "SUM",   "SUMME",  "GESAMT"};
  if (std::ranges::count(sums, id) > 0 && (is_last || row.start.empty() || row.stop.empty())) {
    throw UsageError(
        fmt::format("{}: the row {} seems to hold a spreadsheet's totals, and no observation. "
                    "Delete it, or give it another id.",
                    row.place, detail::excerpt(row.id)));
  }
  if (decimals_of_shortened(row.id)) {
    throw UsageError(
        fmt::format("{}: the id {} is a number that a spreadsheet has rounded to scientific "
                    "notation. Format the column as text, and enter the ids again.",
                    row.place, row.id));
  }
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
  for (const std::string& time : {row.start, row.stop}) {
    if (decimals_of_shortened(time) != 2U || time.find('E') == std::string::npos) continue;
    throw UsageError(
        fmt::format("{}: the time {} has been rounded to scientific notation by a spreadsheet. "
                    "Format the column as numbers with all their digits, and save it again.",
                    row.place, time));
  }
}

void check_order(const Observation& row, const TimeSpan& window) {
  if (window.start < window.stop && std::isfinite(window.duration())) return;
  throw UsageError(fmt::format("{}: the start, {}, must be a time before the stop, {}", row.place,
                               detail::excerpt(row.start), detail::excerpt(row.stop)));
}

// A number is mission seconds. But if as such it lies a month before all the telemetry, and as a
// day number within a year of it, it is a day number.
void refuse_day_number(const Observation& row, double time, const Clock& clock,
                       std::span<const TimeSpan> telemetry) {
  struct DayCount {
    std::string_view name;
    double mjd_of_zero;
    std::string_view cure;
  };
  constexpr std::array<DayCount, 4> counts = {{
      {"a Modified Julian Date (MJD)", 0.0,
       "Write MJD before each, or put time_format = \"mjd\" under [set.observations]."},
      {"a Julian Date (JD)", -2400000.5, "Put time_format = \"jd\" under [set.observations]."},
      // Spreadsheets count from 1899-12-30, and older ones on the Macintosh from 1904-01-01.
      {"a spreadsheet's date serial", 15018.0, "Format the column as yyyy-mm-dd hh:mm:ss."},
      {"a spreadsheet's date serial", 16480.0, "Format the column as yyyy-mm-dd hh:mm:ss."},
  }};
  constexpr double day = 86400.0;
  if (std::ranges::any_of(telemetry,
                          [time](const TimeSpan& span) { return span.stop < time + 30.0 * day; }))
    return;
  for (const DayCount& count : counts) {
    const double seconds = (time + count.mjd_of_zero - static_cast<double>(clock.epoch.mjd)) * day;
    const auto is_near = [seconds](const TimeSpan& span) {
      return seconds > span.start - 366.0 * day && seconds < span.stop + 366.0 * day;
    };
    if (std::ranges::none_of(telemetry, is_near)) continue;
    throw UsageError(fmt::format(
        "{}: {} seems to be {}: as mission seconds it lies long before the telemetry. {} If it is "
        "seconds, put time_format = \"seconds\" under [set.observations].",
        row.place, time, count.name, count.cure));
  }
}

std::vector<TimeSpan> read_windows(const detail::Source& source, const std::optional<Clock>& clock,
                                   std::vector<std::string>* cautions = nullptr) try {
  const Table& table = table_of_observations(source);
  const detail::TableTimes times(
      table, "observations", source.input.settings, {clock},
      {table.columns[observation_column(source, ColumnRole::start)].name,
       table.columns[observation_column(source, ColumnRole::stop)].name});
  std::vector<TimeSpan> windows;
  std::vector<double> starts;
  std::vector<double> stops;
  detail::Diagnostics found = table.read(times.fields(), {}, [&](const detail::Block& block) {
    times.convert(block, starts, 0);
    times.convert(block, stops, 1);
    for (std::size_t i = 0; i < block.rows; ++i) windows.push_back({starts[i], stops[i]});
  });
  for (const Diagnostic& one : times.diagnostics()) {
    // What the configuration asks for is no news, night after night.
    const Settings& own = source.input.settings;
    const bool is_asked =
        (one.code == "clock_converted" && !own.empty()) ||
        (one.code == "clock_assumed" && own.contains("time_format") && !own.contains("mjdref"));
    if (!is_asked) found.push_back(one);
  }
  for (const Diagnostic& one : found) {
    if (cautions != nullptr) cautions->push_back(one.message());
  }
  return windows;
} catch (const InputError& error) {
  std::string message = error.what();
  if (const std::size_t advice = message.find("For this table, write"); advice != std::string::npos)
    message.replace(advice, std::string::npos,
                    "For this table, write a flag such as --time-scale TT as time_scale = \"TT\" "
                    "under [set.observations].");
  throw UsageError(message);
}

// A date moves with the correction for the drift, second for second, and a number of mission
// seconds does not. Reading the table under two corrections shows which each cell is.
std::vector<TimeSpan> drifting_windows(const detail::Source& source, const ArchiveClock& clock,
                                       std::vector<std::string>& cautions) {
  std::vector<TimeSpan> windows = read_windows(source, clock.corrected_by(0.0), &cautions);
  const std::vector<TimeSpan> moved = read_windows(source, clock.corrected_by(1.0));
  for (std::size_t i = 0; i < windows.size(); ++i) {
    for (const auto edge : {&TimeSpan::start, &TimeSpan::stop}) {
      double& time = windows[i].*edge;
      time += std::round(moved[i].*edge - time) * clock.correction_near(time);
    }
  }
  return windows;
}

// Whether it is written as a number, with either decimal mark, rather than as a date.
bool is_bare_number(std::string text) {
  std::ranges::replace(text, ',', '.');
  return detail::parse_number(text).has_value();
}

}  // namespace

ObservationTable ObservationTable::read(const Input& input) try {
  const auto source = std::make_shared<detail::Source>(detail::Source::open(input, false));
  if (source->tables.empty()) source->file = snapshot_of(*source->file);
  source->open_as_table(detail::TableUse::observations);
  const Table& table = table_of_observations(*source);
  table.read({}, {}, [](const detail::Block&) {});  // This refuses a row that does not fit.
  const auto ids = cells_of(table, observation_column(*source, ColumnRole::id));
  const auto starts = cells_of(table, observation_column(*source, ColumnRole::start));
  const auto stops = cells_of(table, observation_column(*source, ColumnRole::stop));
  const auto target = std::ranges::find_if(table.columns, [](const detail::Column& column) {
    return detail::equals_ignoring_case(column.name, "TARGET");
  });
  const auto targets = target == table.columns.end()
                           ? std::vector<std::string>(table.rows)
                           : cells_of(table, target - table.columns.begin());
  const std::vector<std::string> places = table.row_places();

  ObservationTable found;
  found.path = input.path;
  found.source_ = source;
  std::map<std::string, std::string> place_of_id;
  for (std::size_t i = 0; i < table.rows; ++i) {
    const Observation& row =
        found.rows.emplace_back(Observation{ids[i], starts[i], stops[i], targets[i], places[i]});
    check_observation(row, i + 1 == table.rows);
    // Some file systems do not tell capitals from small letters.
    if (const auto [first, is_new] = place_of_id.emplace(
            detail::to_upper(row.id), row.place.substr(row.place.rfind(',') + 2));
        !is_new) {
      throw UsageError(fmt::format("{}: {} has the id {} too; give each its own", row.place,
                                   first->second, row.id));
    }
  }
  // If both ends are dates or both are numbers, any clock can check them now. One of each can be
  // put in order only once the mission's clock is known.
  const std::vector<TimeSpan> windows = read_windows(*source, Clock());
  for (std::size_t i = 0; i < table.rows; ++i) {
    const Observation& row = found.rows[i];
    if (is_bare_number(row.start) == is_bare_number(row.stop) || std::isnan(windows[i].duration()))
      check_order(row, windows[i]);
  }
  return found;
} catch (const InputError& error) {
  throw UsageError(error.what());
}

std::vector<TimeSpan> ObservationTable::windows(const ArchiveClock& archive_clock,
                                                std::span<const TimeSpan> telemetry,
                                                std::vector<std::string>& cautions) const {
  const std::optional<Clock>& clock = archive_clock.plain();
  std::vector<TimeSpan> found = archive_clock.drifts()
                                    ? drifting_windows(*source_, archive_clock, cautions)
                                    : read_windows(*source_, clock, &cautions);
  const bool may_be_days = clock && !source_->input.settings.contains("time_format");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Observation& row = rows[i];
    // No day number is larger, so the telemetry need not be searched for ordinary mission seconds.
    constexpr double largest_day_number = 3e6;
    if (may_be_days && is_bare_number(row.start) && found[i].start < largest_day_number)
      refuse_day_number(row, found[i].start, *clock, telemetry);
    if (may_be_days && is_bare_number(row.stop) && found[i].stop < largest_day_number)
      refuse_day_number(row, found[i].stop, *clock, telemetry);
    check_order(row, found[i]);
  }
  return found;
}

}  // namespace attitude::pipeline
