// Times from a list or an event table. They are parsed once into a scratch file, so that any number
// of them can be written out by several threads in bounded memory.
#include "io/write/times_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/text_headings.hpp"

namespace attitude::detail {
namespace {

// The column that is named as a time; or the first of dates; or the only one, or the first of
// columns without names.
std::string time_column_of_list(const Table& table) {
  if (table.find_column("TIME")) return "TIME";
  const auto dates = std::ranges::find(table.columns, Column::Type::date, &Column::type);
  if (const auto named = find_role(table, ColumnRole::time)) return table.columns[*named].name;
  if (dates != table.columns.end()) return dates->name;
  return table.columns.size() == 1 || table.columns[0].name == "1" ? "1" : "TIME";
}

// A date is written to the microsecond, so that of a span's first or last sample may fall just
// outside the span. Track::parse_time allows for that, and so must a list.
void keep_dates_in_spans(Field& field, const Track& track) {
  field.parse = [parse = field.parse, &track](std::string_view text) {
    constexpr double microsecond = 1e-6;
    const double time = parse(text);
    const auto span = std::ranges::partition_point(
        track.spans(), [time](const TimeSpan& one) { return one.stop + microsecond < time; });
    if (span == track.spans().end() || !(time >= span->start - microsecond)) return time;
    const double inside = std::clamp(time, span->start, span->stop);
    return inside == time || parse_number(text) ? time : inside;
  };
}

}  // namespace

RowTimes read_times_file(const Input& input, const Dataset& dataset) {
  Source source = Source::open(input);
  source.open_as_table(TableUse::times);
  const bool is_text = !source.tables.empty() && source.tables[0]->is_text;
  const Table& table = is_text ? *source.tables[0] : choose_event_table(source);
  if (table.rows == 0)
    throw InputError(fmt::format("{}: there is no time in it", source.file->name()));
  const TableTimes clock(table, "times", input.settings, AttitudeTimes::of(dataset),
                         {is_text ? time_column_of_list(table) : "TIME"});
  std::vector<Field> fields = clock.fields();
  if (is_text && fields[0].parse) keep_dates_in_spans(fields[0], dataset.track);

  const auto scratch = std::make_shared<const File>(File::scratch());
  RowTimes rows{
      .provenance = {{"times", input.path.string()}, {"times_xxh3_128", source.hash.get()}}};
  rows.count = table.rows;
  std::vector<double> converted;
  std::size_t nulls = 0;
  std::size_t first_null = 0;
  rows.diagnostics = table.read(fields, {}, [&](const Block& block) {
    clock.convert(block, converted);
    for (std::size_t i = 0; is_text && i < block.rows; ++i) {
      if (std::isnan(converted[i]) && nulls++ == 0) first_null = block.first_row + i;
    }
    scratch->write(block.first_row * sizeof(double),
                   {reinterpret_cast<const char*>(converted.data()), block.rows * sizeof(double)});
  });
  if (input.settings.contains("time_column")) {
    std::erase_if(rows.diagnostics,
                  [](const Diagnostic& one) { return one.code == "time_column_assumed"; });
  }
  if (nulls > 0) {
    rows.diagnostics.push_back(
        {.code = "times_missing",
         .text = fmt::format(
             "{}: no time is given in {} of its {}, first in row {}. Each stays in the output as a "
             "row without an answer, so that the later rows keep their places.",
             table.place, nulls, counted(table.rows, "row"), first_null + 1),
         .size = static_cast<double>(nulls),
         .unit = "rows"});
  }
  append(rows.diagnostics, clock.diagnostics());
  rows.fill = [scratch](std::size_t first, std::span<double> times) {
    scratch->read(first * sizeof(double),
                  {reinterpret_cast<char*>(times.data()), times.size_bytes()});
  };
  return rows;
}

}  // namespace attitude::detail
