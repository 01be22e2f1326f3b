// Times from a list or an event table. They are parsed once into a scratch file, so that any number
// of them can be written out by several threads in bounded memory.
#include <fmt/format.h>

#include <memory>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/fits_table.hpp"
#include "io/layout.hpp"
#include "io/lines.hpp"
#include "io/row_times.hpp"
#include "io/time_axis.hpp"

namespace attitude::detail {
namespace {

void store(const File& scratch, std::size_t first, std::span<const double> times) {
  scratch.write(first * sizeof(double),
                {reinterpret_cast<const char*>(times.data()), times.size_bytes()});
}

void copy_time_list(const File& file, const Track& track, const File& scratch, RowTimes& rows) {
  LineReader lines(file);
  std::vector<double> block;
  const auto flush = [&] {
    store(scratch, rows.count, block);
    rows.count += block.size();
    block.clear();
  };
  while (const auto line = lines.next()) {
    const std::string_view text = trim(line->substr(0, line->find('#')));
    if (text.empty()) continue;
    try {
      block.push_back(track.parse_time(text));
    } catch (const UsageError& error) {
      throw InputError(
          fmt::format("{}: {}.\nThe list has one time a line; a comment starts with #.",
                      lines.place(), error.what()));
    }
    if (block.size() == 16384) flush();
  }
  flush();
}

const Table& choose_event_table(const Source& source) {
  if (!source.input.hdu.empty()) return require_table(source, source.input.hdu);
  if (const Table* const events = find_table(source.tables, "EVENTS")) return *events;
  for (const auto& table : source.tables) {
    if (table->find_column("TIME")) return *table;
  }
  throw InputError(fmt::format("{}: no table has a TIME column. The file has:\n{}",
                               source.file->name(), list_tables(source.tables)));
}

void copy_event_times(const Table& table, const Track& track, const File& scratch, RowTimes& rows) {
  const auto fields = find_fields(table, {"TIME"}, 1);
  if (fields.empty()) {
    throw InputError(fmt::format("{}: there is no TIME column; the table has {}", table.place,
                                 table.list_columns()));
  }
  const auto& clock = track.series().clock();
  Profile defaults;
  if (clock) {
    defaults.set({{"time_scale", std::string(to_string(clock->scale))},
                  {"utc_seconds", clock->skips_leap_seconds ? "calendar" : "elapsed"}});
  }
  const TimeAxis axis = read_time_axis(table, table.columns[fields[0].column], defaults, {});
  if (axis.clock && clock && !axis.clock->same_as(*clock)) {
    throw InputError(
        fmt::format("{} counts {}, but the attitude counts {}; give times on the attitude's clock",
                    table.place, axis.clock->describe(), clock->describe()));
  }
  std::vector<double> times;
  rows.count = table.rows;
  rows.warnings = table.read(fields, {}, [&](const Block& block) {
    times.clear();
    for (const double stored : block.field(0)) times.push_back(axis.seconds(stored));
    store(scratch, block.first_row, times);
  });
}

}  // namespace

RowTimes read_times_file(const Input& input, const Track& track) {
  File stored = File::open(input.path);
  Source source{input, content_hash(stored)};
  source.file = std::make_shared<const File>(inflated(std::move(stored)));
  const auto scratch = std::make_shared<const File>(File::scratch());
  RowTimes rows{.provenance = {{"times", input.path.string()}, {"times_xxh3_128", source.hash}}};
  if (is_fits(*source.file)) {
    source.tables = open_fits_tables(source.file);
    copy_event_times(choose_event_table(source), track, *scratch, rows);
  } else {
    copy_time_list(*source.file, track, *scratch, rows);
  }
  if (rows.count == 0)
    throw InputError(fmt::format("{}: there is no time in it", source.file->name()));
  rows.fill = [scratch](std::size_t first, std::span<double> times) {
    scratch->read(first * sizeof(double),
                  {reinterpret_cast<char*>(times.data()), times.size_bytes()});
  };
  return rows;
}

}  // namespace attitude::detail
