// Corrections from a table of offsets, and from a list of events.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/io/correction.hpp"
#include "core/lists.hpp"
#include "io/formats/table/table_times.hpp"
#include "io/table/text_headings.hpp"
#include "io/write/event_directions.hpp"

namespace attitude {
namespace {

using detail::Block;
using detail::Field;
using detail::Names;
using detail::Table;

Settings record_of_table(const detail::Source& source, const Table& table,
                         const std::string& kind) {
  Settings record = {{"kind", kind},
                     {"path", source.input.path.string()},
                     {"hdu", table.name},
                     {"xxh3_128", source.hash.get()}};
  record.insert(source.input.settings.begin(), source.input.settings.end());
  return record;
}

// With the names and the axes filled in, if the table has such columns.
std::optional<OffsetColumns> offset_columns_in(const Table& table, OffsetColumns columns) {
  if (!columns.names.empty())
    return has_columns(table, columns.names) ? std::optional(columns) : std::nullopt;
  const Names of_body = {"OFFSET_X", "OFFSET_Y", "OFFSET_Z"};
  const Names of_sky = {"OFFSET_EAST", "OFFSET_NORTH"};
  const bool has_body = columns.axes != OffsetAxes::sky && has_columns(table, of_body);
  const bool has_sky = columns.axes != OffsetAxes::body && has_columns(table, of_sky);
  if (has_body && has_sky)
    throw ConventionError(
        fmt::format("{}: it has offsets about the body's axes and on the sky.\nChoose with "
                    "--offset-axes body or sky.",
                    table.place));
  if (!has_body && !has_sky) return std::nullopt;
  columns.axes = has_body ? OffsetAxes::body : OffsetAxes::sky;
  columns.names = has_body ? of_body : of_sky;
  if (has_sky && table.find_column("OFFSET_ROLL")) columns.names.emplace_back("OFFSET_ROLL");
  return columns;
}

std::pair<const Table*, OffsetColumns> choose_offset_table(const detail::Source& source,
                                                           const OffsetColumns& columns) {
  const Input& input = source.input;
  const std::string hdu =
      input.hdu.empty() && input.settings.contains("hdu") ? input.settings.at("hdu") : input.hdu;
  for (const auto& table : source.tables) {
    if (!hdu.empty() && table.get() != &source.table(hdu)) continue;
    if (const auto found = offset_columns_in(*table, columns)) return {table.get(), *found};
  }
  throw InputError(fmt::format(
      "{}: looked for the columns {}. The file has:\n{}\nName them with --offset-columns and "
      "--offset-axes.",
      source.file->name(),
      columns.names.empty() ? "OFFSET_X, OFFSET_Y and OFFSET_Z, or OFFSET_EAST and OFFSET_NORTH"
                            : detail::join(columns.names),
      list_tables(source.tables)));
}

double arcsec_in_offsets(const Table& table, const Field& field, const std::string& given) {
  const detail::Column& column = table.columns[field.column];
  if (!given.empty()) return 3600.0 * detail::degrees_in(given);
  try {
    // An offset in arcsec must keep its last digit, by which it is recognised again.
    if (!column.unit.empty()) return detail::degrees_in(column.unit) / detail::degrees_in("arcsec");
  } catch (const UsageError& error) {
    throw InputError(fmt::format("{}: column {}: {}", table.place, column.name, error.what()));
  }
  throw ConventionError(
      fmt::format("{}: column {} has no unit, and a unit is never guessed.\nAdd --offset-unit "
                  "arcsec, or another.",
                  table.place, column.name));
}

using OffsetRows = std::vector<std::pair<double, Eigen::Vector3d>>;

void take_offset_rows(OffsetRows rows, const Table& table, Correction& found) {
  const std::size_t unusable = std::erase_if(
      rows, [](const auto& row) { return !std::isfinite(row.first) || !row.second.allFinite(); });
  if (rows.empty())
    throw InputError(
        fmt::format("{}: no row has a time and its offsets; check its columns", table.place));
  if (unusable > 0) {
    found.diagnostics.push_back(
        {.code = "unusable_rows",
         .text = fmt::format("{}: {} of {} could not be used, for a value that is missing",
                             table.place, unusable, detail::counted(table.rows, "row")),
         .size = static_cast<double>(unusable),
         .unit = "rows"});
  }
  std::ranges::stable_sort(rows, {}, &OffsetRows::value_type::first);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  for (const auto& [time, offset] : rows) {
    if (!found.offsets.times.empty() && found.offsets.times.back() == time)
      throw InputError(fmt::format(
          "{}: it has two different offsets at {} s; keep one, or move one a little for a step",
          table.place, time));
    found.offsets.times.push_back(time);
    found.offsets.arcsec.push_back(offset);
  }
}

}  // namespace

Correction read_offsets(const Dataset& dataset, const Input& table, const OffsetColumns& columns) {
  if (!columns.names.empty() && !columns.axes)
    throw UsageError(
        "what the offsets' columns mean is never guessed; add --offset-axes body or sky");
  detail::Source source = detail::Source::open(table);
  source.open_as_table(detail::TableUse::other);
  const auto choice = choose_offset_table(source, columns);
  const Table& chosen = *choice.first;
  const Names& names = choice.second.names;
  const OffsetAxes axes = choice.second.axes.value();
  const std::size_t width =
      names.size() == 1 ? chosen.columns[chosen.find_column(names[0]).value()].width : names.size();
  if (width != 3 && !(width == 2 && axes == OffsetAxes::sky))
    throw UsageError(fmt::format("{}: {} hold {}; offsets have three, or on the sky two",
                                 chosen.place, detail::join(names),
                                 detail::counted(width, "value")));
  std::vector<Field> fields = find_fields(chosen, names, width);
  std::vector<double> units(width);
  std::ranges::transform(fields, units.begin(), [&](const Field& field) {
    return arcsec_in_offsets(chosen, field, columns.unit);
  });
  const auto named = find_role(chosen, detail::ColumnRole::time);
  const detail::TableTimes times(
      chosen, "offsets", table.settings, detail::AttitudeTimes::of(dataset),
      {named && !chosen.find_column("TIME") ? chosen.columns[*named].name : "TIME"});
  fields.insert(fields.begin(), times.fields().begin(), times.fields().end());

  Correction found{Offsets{.axes = axes}, record_of_table(source, chosen, "offsets")};
  found.record["columns"] = detail::join(names, ",");
  if (!columns.unit.empty()) found.record["unit"] = columns.unit;
  OffsetRows rows(chosen.rows, {0.0, Eigen::Vector3d::Zero()});
  std::vector<double> seconds;
  found.diagnostics = chosen.read(fields, {}, [&](const Block& block) {
    times.convert(block, seconds);
    for (std::size_t i = 0; i < block.rows; ++i) {
      auto& [time, offset] = rows[block.first_row + i];
      time = seconds[i];
      for (std::size_t k = 0; k < width; ++k)
        offset[static_cast<int>(k)] = units[k] * block.field(times.fields().size() + k)[i];
    }
  });
  detail::append(found.diagnostics, times.diagnostics());
  take_offset_rows(std::move(rows), chosen, found);
  return found;
}

Correction follow_source(const Dataset& dataset, const Input& events, const Direction& source,
                         const EventColumns& columns, const FollowOptions& options) {
  using detail::EventDirections;
  detail::Source file = detail::Source::open(events);
  file.open_as_table(detail::TableUse::other);
  const Table& table = detail::choose_event_table(file);
  const detail::TableTimes times(table, "events", events.settings,
                                 detail::AttitudeTimes::of(dataset));
  const bool is_in_instrument = !columns.polar.empty() || !columns.focal_plane.empty();
  const EventDirections directions =
      is_in_instrument ? EventDirections::in_instrument(table, columns, dataset.profile)
                       : EventDirections::on_sky(table, columns);
  std::vector<Field> fields = times.fields();
  detail::append(fields, directions.fields());

  const Track track = dataset.track.in_coordinates(Coordinates::icrs);
  const Eigen::Vector3d place = source.as_vector();
  std::vector<double> near_times;
  std::vector<Eigen::Vector3d> near_places;
  std::vector<double> seconds;
  Correction found{.record = record_of_table(file, table, "events")};
  found.diagnostics = table.read(fields, {}, [&](const Block& block) {
    times.convert(block, seconds);
    std::vector<Eigen::Vector3d> places = directions.of(block, times.fields().size());
    if (is_in_instrument) {
      const SkyPositions sky = to_sky(track, seconds, places);
      for (std::size_t i = 0; i < places.size(); ++i)
        places[i] =
            Direction{Angle::from_degrees(sky.ra[i]), Angle::from_degrees(sky.dec[i])}.as_vector();
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!((places[i] - place).norm() <= options.radius.radians())) continue;
      near_times.push_back(seconds[i]);
      near_places.push_back(places[i]);
    }
  });
  detail::append(found.diagnostics, times.diagnostics());
  try {
    found.source = follow_source(track, near_times, near_places, source, options);
  } catch (const ConventionError&) {
    throw;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", table.place, error.what()));
  }
  found.offsets = found.source->offsets;
  Names names;
  for (const Field& field : directions.fields())
    detail::append_new(names, {table.columns[field.column].name});
  found.record.insert({{"columns", detail::join(names, ",")},
                       {"source", fmt::format("{},{}", source.ra.degrees(), source.dec.degrees())},
                       {"radius_arcsec", fmt::format("{:g}", options.radius.arcsec())},
                       {"source_events", fmt::format("{:.0f}", found.source->source_events)},
                       {"error_arcsec", fmt::format("{:.3g}", found.source->error_arcsec)}});
  if (options.step) found.record["step"] = fmt::format("{}", *options.step);
  return found;
}

}  // namespace attitude
