#include "io/formats/orbit/orbit_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/orbit/position_columns.hpp"
#include "io/formats/orbit/position_rows.hpp"
#include "io/formats/product/csv_reader.hpp"
#include "io/formats/product/csv_recovery.hpp"
#include "io/formats/product/product_reader.hpp"
#include "io/formats/product/provenance.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/formats/table/time_checks.hpp"
#include "io/table/text_headings.hpp"

namespace attitude::detail {
namespace {

const Table& choose_orbit_table(const OrbitJob& job) {
  const Source& source = job.source;
  const SettingValues users = job.settings();
  const std::string hdu = source.input.hdu.empty() ? users.hdu.value_or("") : source.input.hdu;
  if (users.hdu.peek() == hdu) users.hdu.get();  // This marks it as applied.
  if (!hdu.empty()) return source.table(hdu);
  if (is_product(source)) return source.table("ATTITUDE");
  std::vector<const Table*> tables;
  tables.reserve(source.tables.size());
  for (const auto& table : source.tables) tables.push_back(table.get());
  const auto narrow = [&tables](const auto& wanted) {
    if (std::ranges::any_of(tables, wanted)) std::erase_if(tables, std::not_fn(wanted));
  };
  narrow(
      [&users](const Table* table) { return has_columns(*table, users.position_columns.peek()); });
  narrow([](const Table* table) { return orbit_profile_of(*table).has_value(); });
  narrow([](const Table* table) { return !obvious_columns(*table, StatePart::position).empty(); });
  if (tables.size() == 1) return *tables[0];
  throw ConventionError(
      fmt::format("{}: cannot tell which table holds the positions. The file has:\n{}\nChoose one "
                  "with --set orbit.hdu=NAME.",
                  source.file->name(), list_tables(source.tables)));
}

// What a product of ours says of its positions and, beyond its header, of its clock.
Profile profile_of_own_product(const OrbitJob& job, const Table& table, bool& is_spice_et) {
  Profile profile = product_positions(table);
  if (!has_columns(table, profile.list("position_columns")) &&
      !job.given.contains("position_columns")) {
    throw InputError(
        fmt::format("{}: this product has no positions.\nMake it again with position and velocity "
                    "among its --columns, or give the orbit's own file.",
                    table.place));
  }
  if (table.is_text) {
    const CsvSurvey survey =
        survey_csv(table, !job.given.contains("mjdref"), {.leap_seconds = job.leap_seconds});
    is_spice_et = survey.is_spice_et;
    return profile.set(survey.clock);
  }
  const Table* const provenance = find_table(job.source.tables, "PROVENANCE");
  if (provenance != nullptr && read_provenance(*provenance)["profile"]["utc_seconds"] == "calendar")
    profile.set("utc_seconds", "calendar");
  return profile;
}

std::vector<std::size_t> orbit_time_columns(const Table& table, const SettingValues& settings) {
  if (!settings.time_column) {
    if (const auto time = table.find_column("TIME")) return {*time};
    if (const auto named = find_role(table, ColumnRole::time)) return {*named};
  }
  std::vector<std::size_t> columns = find_time_columns(table, settings);
  if (!columns.empty()) return columns;
  throw ConventionError(
      fmt::format("{}: there is no column {}; the table has {}.\nName its times with --set "
                  "orbit.time_column=COLUMN.",
                  table.place, settings.time_column.value_or("TIME"), table.list_columns()));
}

// As in any table beside the attitude, dates are UTC and bare numbers are the attitude's seconds,
// unless something says otherwise.
Profile with_time_defaults(Profile profile, const OrbitJob& job, const Table& table,
                           const Column& time) {
  const TimeFormat format = job.settings(profile).time_format.peek();
  const std::string name = to_upper(time.name);
  if (!time.is_numeric() || format != TimeFormat::seconds) {
    const std::string named = time_scale_in(time.name, time.unit);
    profile.set(
        {{"time_scale", named.empty() ? "UTC" : named}, {"mjdref", "none"}, {"telescope", "none"}});
  } else if (table.is_text && time.unit.empty() && !table.keyword("TIMEUNIT") &&
             name.find("JD") == std::string::npos) {
    profile.set("time_format", "seconds");
  }
  return profile;
}

// The advice of the code that reads times names flags, which would be taken for the attitude's.
template <class Read>
auto with_orbit_advice(const Read& read) {
  const auto advised = [](const InputError& error) {
    const bool names_flag = std::string_view(error.what()).find(" --") != std::string_view::npos;
    return fmt::format(
        "{}{}", error.what(),
        names_flag
            ? "\nFor this table, write a flag such as --time-scale TT as --set orbit.time_scale=TT."
            : "");
  };
  try {
    return read();
  } catch (const ConventionError& error) {
    throw ConventionError(advised(error));
  } catch (const InputError& error) {
    throw InputError(advised(error));
  }
}

}  // namespace

OrbitContribution read_orbit_table(const OrbitJob& job) {
  const Table& table = choose_orbit_table(job);
  bool is_spice_et = false;
  const bool is_ours = is_product(job.source) || has_csv_product_header(job.source);
  const Profile profile =
      profile_for_columns(is_ours ? profile_of_own_product(job, table, is_spice_et)
                                  : orbit_profile_of(table).value_or(Profile()),
                          job.given);
  const std::vector<std::size_t> columns = orbit_time_columns(table, job.settings(profile));
  const SettingValues settings =
      job.settings(with_time_defaults(profile, job, table, table.columns[columns[0]]));
  TimeAxis axis =
      with_orbit_advice([&] { return read_time_axis(table, columns, settings, job.leap_seconds); });
  // A position holds at an instant, so a header's bins matter only if the user says that they do.
  if (settings.row_time) allow_for_bins(table, settings, axis);
  if (is_spice_et && !job.given.contains("time_scale")) axis.clock = spice_clock(job.leap_seconds);
  // Beside an attitude on another clock, the table's true times are the ones that count.
  if (axis.clock && axis.clock->utc_correction && !settings.clock_drift.is_forced())
    axis.clock->apply_drift = true;

  const auto convert = [&axis](const Block& block, std::vector<double>& times) {
    times.resize(block.rows);
    axis.seconds(block, 0, times);
  };
  OrbitContribution found = read_positions(table, settings, {axis.fields, convert, axis.clock});
  const std::vector<double>& times = found.rows[0].times;
  check_resolution(table, times, axis);
  check_day_numbers(table, settings, times, axis);
  if (!times.empty() && !settings.clock_drift.is_forced())
    check_dates(table, times[times.size() / 2], axis);
  check_leap_days(table, times, axis);
  // Here a doubt about dates moves the rows themselves.
  for (Diagnostic& doubt : axis.diagnostics) doubt.concerns_dates = false;
  append(found.diagnostics, axis.diagnostics);
  found.file.settings["time_column"] = table.columns[columns[0]].name;
  if (axis.clock) found.file.settings["clock"] = axis.clock->describe();
  if (axis.clock && axis.clock->apply_drift) found.file.settings["clock_drift"] = "apply";
  return found;
}

}  // namespace attitude::detail
