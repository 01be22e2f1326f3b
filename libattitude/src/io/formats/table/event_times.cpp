#include "io/formats/table/event_times.hpp"

#include <fmt/format.h>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {

const Table& choose_event_table(const Source& source) {
  if (!source.input.hdu.empty()) return source.table(source.input.hdu);
  if (const Table* const events = find_table(source.tables, "EVENTS")) return *events;
  for (const auto& table : source.tables) {
    if (table->find_column("TIME")) return *table;
  }
  throw InputError(
      fmt::format("{}: events are read from a FITS table with a TIME column. The file has:\n{}",
                  source.file->name(), list_tables(source.tables)));
}

EventTimes::EventTimes(const Table& table, const std::optional<Clock>& attitude_clock,
                       const InputReport& input, const Settings& overrides) {
  const SettingValues own(
      input.profile,
      input.is_product ? Settings{{"time_column", "TIME"}, {"time_format", "seconds"}} : overrides);
  const auto column = find_time_column(table, own);
  if (!column || table.columns[*column].width == 2)
    throw InputError(fmt::format("{}: a rule needs the table's times in one column", table.place));
  axis_ = read_time_axis(table, *column, own, attitude_clock.value_or(Clock()).leap_seconds);
  field_ = {*column, 0, axis_.parse};
  if (axis_.clock && attitude_clock && !input.is_product)
    converter_.emplace(*axis_.clock, *attitude_clock);
}

EventTimes::EventTimes(const Table& table, const std::optional<Clock>& attitude_clock,
                       const std::string& column_name) {
  const auto index = table.find_column(column_name);
  if (!index) {
    throw InputError(fmt::format("{}: there is no {} column; the table has {}", table.place,
                                 column_name, table.list_columns()));
  }
  // Dates in text are UTC, and numbers are the attitude's seconds, as on the command line.
  if (table.is_text) {
    field_ = {*index, 0,
              [attitude_clock](std::string_view text) { return parse_time(text, attitude_clock); }};
    if (const std::string& unit = table.columns[*index].unit;
        !unit.empty() && to_upper(unit) != "S" && to_upper(unit) != "UTC") {
      throw InputError(fmt::format("{}: column {} is in {}; give mission seconds or UTC dates",
                                   table.place, column_name, excerpt(unit)));
    }
    return;
  }
  field_ = find_fields(table, {column_name}, 1).at(0);
  const Column& column = table.columns[field_.column];
  // What the header leaves open is taken to be as on the attitude's clock.
  const Clock like = attitude_clock.value_or(Clock());
  const Profile defaults =
      Profile().set({{"time_scale", std::string(to_string(like.scale))},
                     {"utc_seconds", like.skips_leap_seconds ? "calendar" : "elapsed"}});
  axis_ = read_time_axis(table, field_.column, SettingValues(defaults), like.leap_seconds);
  if (column.type == Column::Type::float32) {
    axis_.diagnostics.push_back(
        {"coarse_times",
         fmt::format(
             "{}: {} is float32, which holds only 7 digits; at 7e8 s it moves in steps of 64 s",
             table.place, column_name)});
  }
  if (axis_.clock.has_value() != attitude_clock.has_value()) {
    axis_.diagnostics.push_back(
        {"clock_assumed",
         fmt::format("{}: {} no epoch, so both are taken to be on one clock", table.place,
                     axis_.clock ? "the attitude has" : "its header has")});
  }
  if (!axis_.clock || !attitude_clock) return;
  Clock clock = *axis_.clock;
  clock.apply_drift = true;
  const bool is_corrected = to_upper(table.keyword("CLOCKAPP").value_or("")).starts_with('T');
  if (like.utc_correction && !clock.utc_correction) {
    // The same epoch and no word of a correction: the same free-running clock.
    if (!is_corrected && clock.same_as(like)) return;
    if (!like.apply_drift) {
      throw InputError(fmt::format(
          "{}: its times are true ones, but the attitude's clock drifts (CLOCKAPP = F).\n"
          "Add --clock-drift apply to allow for that.",
          table.place));
    }
  }
  converter_.emplace(clock, like);
  if (!converter_->is_identity()) {
    axis_.diagnostics.push_back(
        {"clock_converted",
         fmt::format("{}: its {}{} were converted to the attitude's {}", table.place,
                     clock.describe(), clock.utc_correction ? ", with their drift," : "",
                     like.describe())});
  }
}

void EventTimes::convert(std::span<const double> stored, std::vector<double>& times) const {
  times.resize(stored.size());
  for (std::size_t i = 0; i < stored.size(); ++i) {
    times[i] = converter_ ? (*converter_)(axis_.seconds(stored[i])) : axis_.seconds(stored[i]);
  }
}

}  // namespace attitude::detail
