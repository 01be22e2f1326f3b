// Times from a list or an event table. They are parsed once into a scratch file, so that any number
// of them can be written out by several threads in bounded memory.
#include "io/write/times_file.hpp"

#include <fmt/format.h>

#include <memory>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/bytes/lines.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/fits_table.hpp"
#include "io/table/text_fields.hpp"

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
    std::string_view text = trim(line->substr(0, line->find('#')));
    if (text.size() > 1 && text.front() == '"' && text.back() == '"')
      text = text.substr(1, text.size() - 2);
    const bool is_heading = rows.count + block.size() == 0 && (equals_ignoring_case(text, "TIME") ||
                                                               equals_ignoring_case(text, "UTC"));
    if (text.empty() || comment_text(text) || is_heading) continue;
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

void copy_event_times(const Table& table, const Input& input, const Dataset& dataset,
                      const File& scratch, RowTimes& rows) {
  const TableTimes events(table, "times", input.settings, AttitudeTimes::of(dataset));
  std::vector<double> times;
  rows.count = table.rows;
  rows.diagnostics = table.read(events.fields(), {}, [&](const Block& block) {
    events.convert(block, times);
    store(scratch, block.first_row, times);
  });
  append(rows.diagnostics, events.diagnostics());
}

}  // namespace

RowTimes read_times_file(const Input& input, const Dataset& dataset) {
  const Source source = Source::open(input);
  const auto scratch = std::make_shared<const File>(File::scratch());
  RowTimes rows{
      .provenance = {{"times", input.path.string()}, {"times_xxh3_128", source.hash.get()}}};
  if (is_fits(*source.file)) {
    copy_event_times(choose_event_table(source), input, dataset, *scratch, rows);
  } else {
    copy_time_list(*source.file, dataset.track, *scratch, rows);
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
