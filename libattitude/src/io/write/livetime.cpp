#include "io/write/livetime.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/units.hpp"
#include "series/gaps.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

using LivetimeRows = std::vector<Livetime::Row>;

// Times that are written to a millisecond can make rows overlap by this much.
constexpr double row_rounding_seconds = 2e-3;

double start_of_live_row(const Livetime::Row& row) { return row.span.start; }

double seconds_in_livetime_unit(const Table& table, const Column& column) {
  if (!column.is_numeric() || column.width != 1) {
    throw InputError(
        fmt::format("{}: a livetime is one number in each row, but the column {} has the format "
                    "{}; name another",
                    table.place, column.name, column.format));
  }
  try {
    return column.unit.empty() ? 1.0 : seconds_in(column.unit);
  } catch (const UsageError&) {
    throw InputError(fmt::format(
        "{}: the column {} has the unit {}, but a livetime is the time for which the detector was "
        "live in each row; name a column of seconds",
        table.place, column.name, excerpt(column.unit)));
  }
}

// A row at an instant lasts until the next. Before a gap and at the end, it lasts for as long as
// the nearest step that is no gap, the earlier by choice.
void stretch_instants(const Table& table, LivetimeRows& rows) {
  std::vector<double> times(rows.size());
  std::ranges::transform(rows, times.begin(), start_of_live_row);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  if (times.size() < 2) {
    throw InputError(fmt::format(
        "{}: with fewer than two times, a row of livetime has no length; give it START and STOP",
        table.place));
  }
  const std::vector<std::size_t> gaps = find_gaps(times, {}, {}).open;
  const auto is_step = [&](std::size_t i) {
    return i + 1 < times.size() && !std::ranges::binary_search(gaps, i);
  };
  std::size_t step = 0;
  while (step + 2 < times.size() && !is_step(step)) ++step;
  std::size_t i = 0;
  for (Livetime::Row& row : rows) {
    if (row.span.start > times[i]) ++i;
    if (is_step(i)) step = i;
    const double next = i + 1 < times.size() ? times[i + 1] : HUGE_VAL;
    row.span.stop = step == i ? next : std::min(times[i] + (times[step + 1] - times[step]), next);
  }
}

// A column of fractions would be taken for seconds, and give a wrong exposure without any sign.
void doubt_livetime(const Table& table, const Column& column, const LivetimeRows& rows,
                    Diagnostics& warnings) {
  double seconds = 0.0;
  double length = 0.0;
  double largest = 0.0;
  for (const Livetime::Row& row : rows) {
    seconds += row.seconds;
    length += row.span.duration();
    largest = std::max(largest, row.seconds);
  }
  const bool may_be_fraction = column.unit.empty() && largest > 0.0 && largest <= 1.0 &&
                               length > 1.1 * static_cast<double>(rows.size());
  if (!may_be_fraction && seconds <= 1.01 * length) return;
  warnings.push_back(
      {"livetime_doubtful",
       fmt::format("{}: the column {} is taken for the seconds of livetime in each row, but {}. It "
                   "comes to {:.6g} s, in rows that last for {:.6g} s",
                   table.place, column.name,
                   may_be_fraction ? "has no unit and never exceeds 1, as a fraction would"
                                   : "exceeds the rows' length",
                   seconds, length)});
}

LivetimeRows livetime_of_table(const Table& table, const TableTimes& axis, std::size_t index,
                               Diagnostics& warnings) {
  const Column& column = table.columns[index];
  const double unit = seconds_in_livetime_unit(table, column);
  std::vector<Field> fields = axis.fields();
  fields.push_back({index});
  LivetimeRows rows(table.rows);
  std::vector<double> starts;
  std::vector<double> stops;
  append(warnings, table.read(fields, {}, [&](const Block& block) {
    axis.convert(block, starts);
    axis.convert(block, stops, axis.column_count() - 1);
    const std::span<const double> values = block.field(fields.size() - 1);
    for (std::size_t i = 0; i < block.rows; ++i)
      rows[block.first_row + i] = {{starts[i], stops[i]}, values[i] * unit};
  }));
  append(warnings, axis.diagnostics());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (!(rows[i].seconds < 0.0)) continue;
    throw InputError(
        fmt::format("{}: row {} has a {} of {} s, and no livetime is negative; correct it",
                    table.place, i + 1, column.name, rows[i].seconds));
  }
  std::size_t unusable = std::erase_if(rows, [](const Livetime::Row& row) {
    return !is_plausible_time(row.span.start) || !is_plausible_time(row.span.stop);
  });
  std::ranges::stable_sort(rows, {}, start_of_live_row);
  if (axis.column_count() == 1) stretch_instants(table, rows);
  // A row that has neither length nor livetime loses nothing.
  std::erase_if(rows, [](const Livetime::Row& row) {
    return row.span.duration() == 0.0 && row.seconds == 0.0;
  });
  unusable += std::erase_if(rows, [](const Livetime::Row& row) {
    return !(row.span.duration() > 0.0) || !std::isfinite(row.seconds);
  });
  if (unusable > 0) {
    warnings.push_back(
        {.code = "livetime_rows_unused",
         .text = fmt::format("{}: no livetime is counted for {} without a {}, a time or a length",
                             table.place, counted(unusable, "row"), column.name),
         .size = static_cast<double>(unusable),
         .unit = "rows"});
  }
  doubt_livetime(table, column, rows, warnings);
  return rows;
}

// Rows that repeat, as those of two deliveries do, count once and are not worth a warning.
void remove_livetime_overlaps(LivetimeRows& rows, const std::string& column,
                              Diagnostics& warnings) {
  std::ranges::stable_sort(rows, {}, start_of_live_row);
  std::size_t kept = 0;
  std::size_t conflicts = 0;
  Livetime::Row previous;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Livetime::Row row = rows[i];
    const bool repeats = row.span == previous.span && row.seconds == previous.seconds;
    previous = row;
    if (repeats) continue;
    // Where only rounding makes two rows overlap, the earlier ends sooner and loses no livetime.
    if (kept > 0 && row.span.start > rows[kept - 1].span.start &&
        rows[kept - 1].span.stop <= row.span.start + row_rounding_seconds)
      rows[kept - 1].span.stop = std::min(rows[kept - 1].span.stop, row.span.start);
    const double start =
        kept > 0 ? std::max(row.span.start, rows[kept - 1].span.stop) : row.span.start;
    if (start > row.span.start) {
      ++conflicts;
      row.seconds *= (row.span.stop - start) / row.span.duration();
    }
    if (start < row.span.stop) rows[kept++] = {{start, row.span.stop}, row.seconds};
  }
  rows.resize(kept);
  if (conflicts == 0) return;
  warnings.push_back(
      {.code = "livetime_rows_unused",
       .text =
           fmt::format("the column {} has {} that other rows overlap and differ from. Where they "
                       "overlap, only the row that starts first is counted",
                       column, counted(conflicts, "row")),
       .size = static_cast<double>(conflicts),
       .unit = "rows"});
}

}  // namespace

std::vector<Livetime::Row> read_livetime(Housekeeping& tables, const std::string& column,
                                         Diagnostics& warnings) {
  LivetimeRows rows;
  tables.for_each_table_with(
      column, "the livetime", [&](const Table& table, const TableTimes& axis) {
        append(rows, livetime_of_table(table, axis, table.find_column(column).value(), warnings));
      });
  remove_livetime_overlaps(rows, column, warnings);
  return rows;
}

}  // namespace attitude::detail
