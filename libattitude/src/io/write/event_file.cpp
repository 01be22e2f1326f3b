#include "attitude/io/event_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/bytes/output_file.hpp"
#include "io/formats/format.hpp"
#include "io/formats/product_rows.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/fits_extend.hpp"
#include "io/write/event_columns.hpp"
#include "io/write/quantity_needs.hpp"

namespace attitude {
namespace {

using detail::Block;
using detail::EventDirections;
using detail::FitsColumn;
using detail::TableTimes;

void check_new_names(const detail::Table& table, const std::vector<FitsColumn>& added,
                     const std::string& prefix) {
  const auto is_plain = [](char c) {
    return c == '_' || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
  };
  const std::string upper = detail::to_upper(prefix);
  if (prefix.size() > 32 || !std::all_of(upper.begin(), upper.end(), is_plain)) {
    throw UsageError(fmt::format("the prefix {} must be up to 32 letters, digits and underscores",
                                 detail::excerpt(prefix)));
  }
  for (const FitsColumn& column : added) {
    if (!table.find_column(column.name)) continue;
    throw InputError(fmt::format(
        "{}: it has a column {} already, and a column is never replaced. Choose another --prefix.",
        table.place, column.name));
  }
}

// These are HISTORY cards, because those can be repeated when a file goes through again with
// another prefix.
detail::FitsHeader event_history(const Dataset& dataset, const Input& events,
                                 const EventOptions& options) {
  const TrackOptions& track = dataset.track.options();
  detail::FitsHeader header;
  header.add_history(
      fmt::format("attitude {} (event format 1) added the columns {}*", version(), options.prefix));
  for (const InputReport& input : dataset.inputs) {
    header.add_history(
        fmt::format("attitude from {}, XXH3-128 {}", input.path.filename().string(), input.hash));
  }
  header.add_history(
      fmt::format("profile {}; convention {}checked; method {}; aberration {}corrected",
                  dataset.profile.name(), dataset.convention_checked() ? "" : "not ",
                  to_string(track.method), track.aberration ? "" : "not "));
  for (const auto& [key, value] : events.settings)
    header.add_history(fmt::format("events read with {} = {}", key, value));
  header.add_history(track.instrument.value().describe());
  if (options.target)
    header.add_history(fmt::format("target at RA {}, Dec {}", options.target->ra.degrees(),
                                   options.target->dec.degrees()));
  if (options.moving_target)
    header.add_history(fmt::format("target is {}", Target(*options.moving_target).describe()));
  if (track.orbital_aberration)
    header.add_history("the aberration includes that of the orbital velocity");
  if (track.sees_from_spacecraft)
    header.add_history("the Sun and the Moon are seen from the spacecraft");
  for (const OrbitFile& file : dataset.orbit_files)
    header.add_history(
        fmt::format("orbit from {}, XXH3-128 {}", file.path.filename().string(), file.hash));
  for (const std::filesystem::path& file : options.regions)
    header.add_history(fmt::format("region from {}", file.filename().string()));
  for (const FlagInfo& info : all_flags()) {
    if ((info.bit & detail::impossible_flags(dataset)) == 0)
      header.add_history(fmt::format("flag {} {}: {}", info.bit, info.name, info.meaning));
  }
  return header;
}

}  // namespace

EventReport write_events(const Dataset& dataset, const Input& events,
                         const std::filesystem::path& path, const EventOptions& options) {
  dataset.track.require_pointings();
  std::vector<Input> inputs(options.regions.begin(), options.regions.end());
  inputs.push_back(events);
  for (const std::filesystem::path& file : detail::files_read(dataset)) inputs.emplace_back(file);
  check_output(path, inputs, options.overwrite);

  EventReport report;
  const QuantityInputs needs{Target::of(options.target, options.moving_target),
                             detail::read_regions(options.regions),
                             {},
                             {},
                             dataset.estimates};
  std::vector<const Quantity*> quantities =
      detail::quantities_in(detail::EventColumnSet::of_pointing(dataset.track, options));
  if (needs.target) quantities.push_back(&quantity_named("theta"));
  const Dataset ready = detail::ready_for(dataset, quantities, needs, report.rows.diagnostics);
  if (const auto note = detail::ground_note(ready, quantities)) report.rows.notes.push_back(*note);

  const detail::Source source = detail::Source::open(events, false);
  const auto& table = dynamic_cast<const detail::FitsTable&>(detail::choose_event_table(source));
  const TableTimes times(table, "events", events.settings, detail::AttitudeTimes::of(dataset));
  const detail::EventColumnSet added(ready, options, needs, table, times);
  const std::vector<FitsColumn> layout = added.layout();
  check_new_names(table, layout, options.prefix);

  detail::OutputFile output(path, options.overwrite);
  output.require_space(static_cast<double>(source.file->size() + table.rows * row_bytes(layout)));
  report.rows.path = path;
  report.rows.rows = table.rows;
  detail::FitsHeader history = event_history(ready, events, options);
  if (const std::string line = added.account(); !line.empty()) history.add_history(line);
  std::mutex mutex;
  const detail::Diagnostics of_table = detail::copy_with_columns(
      table, output.file(), layout, history, added.fields(), {options.threads, options.progress},
      [&](const Block& block, std::span<char> bytes) {
        added.fill(block, bytes, report.rows, mutex);
      });
  output.commit();
  detail::append(report.rows.diagnostics, of_table);
  detail::append(report.rows.diagnostics, times.diagnostics());
  detail::finish_report(ready.track, report.rows);
  for (const FitsColumn& column : layout) report.columns_added.push_back(column.name);
  return report;
}

AlignmentFit fit_alignment(const Dataset& dataset, const Input& events,
                           const EventColumns& columns) {
  constexpr std::size_t most_events = 200'000;
  const detail::Source source = detail::Source::open(events, false);
  const detail::Table& table = detail::choose_event_table(source);
  const TableTimes times(table, "events", events.settings, detail::AttitudeTimes::of(dataset));
  const auto in_instrument = EventDirections::in_instrument(table, columns, dataset.profile);
  const auto on_sky = EventDirections::on_sky(table, columns);
  if (in_instrument.fields().empty()) {
    throw UsageError(
        fmt::format("{}: a fit needs each event's direction in the instrument. Give "
                    "--polar-columns or --focal-plane-columns.",
                    table.place));
  }
  std::vector fields = times.fields();
  const std::size_t first = fields.size();
  detail::append(fields, in_instrument.fields());
  detail::append(fields, on_sky.fields());
  const std::size_t stride = table.rows / most_events + 1;
  std::vector<double> kept_times;
  std::array<std::vector<Eigen::Vector3d>, 2> kept;
  std::vector<double> block_times;
  table.read(fields, {}, [&](const Block& block) {
    times.convert(block, block_times);
    const std::array directions = {in_instrument.of(block, first), on_sky.of(block, first + 2)};
    for (std::size_t i = (stride - block.first_row % stride) % stride; i < block.rows;
         i += stride) {
      kept_times.push_back(block_times[i]);
      kept[0].push_back(directions[0][i]);
      kept[1].push_back(directions[1][i]);
    }
  });
  try {
    return fit_alignment(dataset.track, kept_times, kept[0], kept[1]);
  } catch (const ConventionError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", table.place, error.what()));
  }
}

}  // namespace attitude
