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
#include "io/write/event_directions.hpp"

namespace attitude {
namespace {

using detail::Block;
using detail::Content;
using detail::EventDirections;
using detail::FitsColumn;
using detail::OutputColumn;
using detail::TableTimes;

// The columns that are added to an event table, and their values.
class AddedColumns {
 public:
  AddedColumns(const Track& track, const EventOptions& options, const TableTimes& times,
               const EventDirections& directions)
      : track_(track),
        options_(options),
        times_(times),
        directions_(directions),
        pointing_(detail::output_columns({"ra", "dec", "roll", "error"}, options.coordinates)) {
    pointing_.erase(pointing_.begin());  // The events have their own time.
  }

  std::vector<FitsColumn> layout() const {
    std::vector<FitsColumn> all;
    all.reserve(2 * pointing_.size() + 4);
    for (const OutputColumn& column : pointing_) all.push_back(column.fits);
    for (const OutputColumn& column : pointing_) {
      const bool is_position =
          column.content == Content::longitude || column.content == Content::latitude;
      if (is_position && !directions_.fields().empty())
        all.push_back({"SKY_" + column.fits.name, 'D', 1, "deg", "of the event"});
    }
    if (options_.target) {
      all.push_back({"TGT_THETA", 'D', 1, "deg", "of the target, from the boresight"});
      all.push_back({"TGT_PHI", 'D', 1, "deg", "of the target, from +X towards +Y"});
    }
    if (options_.target && options_.columns.focal_length) {
      for (const char* name : {"TGT_X", "TGT_Y"})
        all.push_back({name, 'D', 1, "", "of the target's image, in the focal length's unit"});
    }
    for (FitsColumn& column : all) {
      column.name.insert(0, options_.prefix);
      if (column.name.ends_with("ROLL")) column.comment = "as HISTORY says";
      if (column.code == 'J') column.comment = "bits, named in HISTORY";
    }
    return all;
  }

  // Several threads may call this at once.
  void fill(const Block& block, std::span<char> bytes, ProductReport& report,
            std::mutex& mutex) const {
    std::vector<double> times;
    times_.convert(block, times);
    const detail::RowTimes rows{.fill = [&times](std::size_t, std::span<double> out) {
      std::copy(times.begin(), times.end(), out.begin());
    }};
    detail::ProductRows pointings(track_, rows, {}, pointing_);
    pointings.compute(0, block.rows);
    detail::RowPacker packer(bytes, block.rows);
    pointings.pack(packer);
    const std::vector<Eigen::Vector3d> directions =
        directions_.fields().empty() ? std::vector<Eigen::Vector3d>()
                                     : directions_.of(block, times_.fields().size());
    for (const OutputColumn& column : pointing_) {
      if (directions.empty() || column.content != Content::longitude) continue;
      const SkyPositions sky = to_sky(track_.in_coordinates(column.coordinates), times, directions);
      packer.put<double>(sky.ra);
      packer.put<double>(sky.dec);
    }
    if (options_.target) put_target(to_instrument(track_, times, *options_.target), packer);
    const std::scoped_lock lock(mutex);
    pointings.add_counts_to(report);
  }

 private:
  void put_target(const InstrumentPositions& seen, detail::RowPacker& packer) const {
    packer.put<double>(seen.theta);
    packer.put<double>(seen.phi);
    for (int axis = 0; axis < 2 && options_.columns.focal_length; ++axis) {
      std::vector<double> image(seen.theta.size());
      for (std::size_t i = 0; i < image.size(); ++i) {
        const Eigen::Vector3d v =
            polar_direction(Angle::from_degrees(seen.theta[i]), Angle::from_degrees(seen.phi[i]));
        image[i] = v.z() > 0.0 ? -*options_.columns.focal_length * v[axis] / v.z() : std::nan("");
      }
      packer.put<double>(image);
    }
  }

  const Track& track_;
  const EventOptions& options_;
  const TableTimes& times_;
  const EventDirections& directions_;
  std::vector<OutputColumn> pointing_;
};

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
  for (const FlagInfo& info : all_flags())
    header.add_history(fmt::format("flag {} {}: {}", info.bit, info.name, info.meaning));
  return header;
}

}  // namespace

EventReport write_events(const Dataset& dataset, const Input& events,
                         const std::filesystem::path& path, const EventOptions& options) {
  const Track& track = dataset.track;
  track.require_pointings();
  std::vector<Input> inputs = {events};
  for (const std::filesystem::path& file : detail::files_read(dataset)) inputs.emplace_back(file);
  check_output(path, inputs, options.overwrite);

  const detail::Source source = detail::Source::open(events, false);
  const auto& table = dynamic_cast<const detail::FitsTable&>(detail::choose_event_table(source));
  const TableTimes times(table, "events", events.settings, detail::AttitudeTimes::of(dataset));
  const auto directions = EventDirections::in_instrument(table, options.columns, dataset.profile);
  std::vector<detail::Field> fields = times.fields();
  fields.insert(fields.end(), directions.fields().begin(), directions.fields().end());
  const AddedColumns added(track, options, times, directions);
  const std::vector<FitsColumn> layout = added.layout();
  check_new_names(table, layout, options.prefix);

  detail::OutputFile output(path, options.overwrite);
  output.require_space(static_cast<double>(source.file->size() + table.rows * row_bytes(layout)));
  EventReport report{{.path = path, .rows = table.rows}};
  std::mutex mutex;
  report.rows.diagnostics = detail::copy_with_columns(
      table, output.file(), layout, event_history(dataset, events, options), fields,
      {options.threads, options.progress}, [&](const Block& block, std::span<char> bytes) {
        added.fill(block, bytes, report.rows, mutex);
      });
  output.commit();
  detail::append(report.rows.diagnostics, times.diagnostics());
  detail::finish_report(track, report.rows);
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
