#include "io/formats/table/table_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/time_checks.hpp"
#include "io/formats/table/time_keywords.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// Text that states no clock of its own is read as the command line is: a number is the attitude's
// seconds, and a date is UTC. One column may hold both.
TimeAxis axis_of_plain_text(const TimeColumn& time, const SettingValues& settings,
                            const std::optional<Clock>& clock) {
  const std::string unit = to_upper(time.unit()) == "UTC" ? "" : time.unit();
  const double seconds = settings.time_unit ? (*settings.time_unit)[0]
                         : unit.empty()     ? 1.0
                                        : from_header(time.table, "column " + time.column().name,
                                                      unit, seconds_in, "--time-unit");
  const bool may_be_dates = to_upper(time.column().name).find("JD") != std::string::npos ||
                            (seconds >= 86400.0 && !settings.time_unit);
  if (may_be_dates && time.column().is_numeric()) {
    throw ConventionError(
        fmt::format("{}: column {} seems to hold days, and what they count is not stated.\nAdd "
                    "--time-format mjd "
                    "or jd, or --time-format seconds with --mjdref and --time-scale.",
                    time.table.place, time.column().name));
  }
  TimeAxis axis{.clock = clock, .fields = {{time.index}}};
  axis.fields[0].parse = [clock, seconds](std::string_view text) {
    const auto number = parse_number(text);
    return number ? *number * seconds : parse_time(text, clock);
  };
  return axis;
}

}  // namespace

const Table& choose_event_table(const Source& source) {
  if (!source.input.hdu.empty()) return source.table(source.input.hdu);
  if (const Table* const events = find_table(source.tables, "EVENTS")) return *events;
  const Settings& own = source.input.settings;
  const auto named = own.find("time_column");
  for (const auto& table : source.tables) {
    if (!find_time_columns(*table, named == own.end() ? "TIME" : named->second).empty())
      return *table;
  }
  throw InputError(
      fmt::format("{}: events are read from a FITS table with a TIME column. The file has:\n{}",
                  source.file->name(), list_tables(source.tables)));
}

AttitudeTimes AttitudeTimes::of(const Dataset& dataset) {
  return {dataset.track.series().clock(), Profile().set(dataset.overrides).get("utc_seconds"),
          &dataset};
}

TableTimes::TableTimes(const Table& table, std::string kind, const Settings& own,
                       const AttitudeTimes& attitude, Names columns)
    : table_(table), kind_(std::move(kind)), attitude_(attitude) {
  const auto used = std::make_shared<SettingUse>();
  const SettingValues names(Profile(), own, used);
  columns[0] = names.time_column.value_or(columns[0]);
  if (columns.size() > 1) columns[1] = names.stop_column.value_or(columns[1]);
  try {
    for (const std::string& name : columns) add(axis_of(name, own, used));
    if (columns.size() == 1) allow_for_bins(table, names, columns_[0].axis);
    // What housekeeping says of a bin does not depend on how the attitude moves in it.
    if (kind_ == "housekeeping") columns_[0].axis.doubtful_shift = 0.0;
  } catch (const InputError& error) {
    // The advice names flags, which on their own would be taken for the attitude's.
    if (std::string_view(error.what()).find(" --") == std::string_view::npos) throw;
    throw InputError(fmt::format(
        "{}\nFor this table, write a flag such as --time-scale TT as --set {}.time_scale=TT.",
        error.what(), kind_));
  }
  for (Converted& column : columns_) link_to_attitude(column, own);
  for (const auto& [key, value] : own) {
    if (value == "none" || key == "hdu" || used->applied.contains(key)) continue;
    columns_[0].axis.diagnostics.push_back(
        {"setting_not_applied",
         fmt::format("{}: nothing in how its times are read depends on this setting", table.place),
         "So {} does not apply to it.",
         {{key}}});
  }
}

TableTimes::TableTimes(const Table& table, const Dataset& dataset, const InputReport& input)
    : table_(table), attitude_(AttitudeTimes::of(dataset)) {
  const SettingValues settings =
      input.is_product
          ? SettingValues(Profile().set(with_roles(input.profile.settings(), role::clock)))
          : SettingValues(input.profile, dataset.overrides);
  const std::vector<std::size_t> times = find_time_columns(table, settings);
  if (times.empty())
    throw InputError(
        fmt::format("{}: a rule needs the table's times, and it has none", table.place));
  const LeapSeconds leap_seconds = attitude_.clock.value_or(Clock()).leap_seconds;
  add(read_time_axis(table, times, settings, leap_seconds));
  allow_for_bins(table, settings, columns_[0].axis);
  const std::vector<std::size_t> stops = find_time_columns(
      table, settings.stop_column.value_or(table.find_column("START") == times[0] ? "STOP" : ""));
  if (!stops.empty()) add(read_time_axis(table, stops, settings, leap_seconds));
  for (Converted& column : columns_) {
    const auto& clock = column.axis.clock;
    if (clock && attitude_.clock && !is_one_counter(*clock, *attitude_.clock))
      column.converter.emplace(*clock, *attitude_.clock);
    // Loading has said all that there is to say about these times.
    column.axis.diagnostics.clear();
    column.axis.doubtful_shift = 0.0;
  }
}

void TableTimes::add(TimeAxis axis) {
  const std::size_t first = fields_.size();
  fields_.insert(fields_.end(), axis.fields.begin(), axis.fields.end());
  columns_.push_back({std::move(axis), first});
}

TimeAxis TableTimes::axis_of(const std::string& name, const Settings& own,
                             const UsedSettings& used) const {
  const std::vector<std::size_t> columns = find_time_columns(table_, name);
  if (columns.empty()) {
    throw InputError(
        fmt::format("{}: there is no {} column; the table has {}.\nName it with --time-column.",
                    table_.place, name, table_.list_columns()));
  }
  const TimeColumn time{table_, columns[0]};
  const SettingValues stated(Profile(), own, used);
  const bool has_epoch = stated.mjdref || (!stated.mjdref.is_forced() && epoch_in_header(table_));
  const bool has_dates =
      !time.column().is_numeric() || stated.time_format.peek() != TimeFormat::seconds;
  const bool has_scale =
      stated.time_scale || table_.keyword("TIMESYS") || table_.keyword(time.key("TCTYP"));
  if (table_.is_text && columns.size() == 1 && time.column().width == 1 && !has_epoch &&
      !stated.time_format && !(has_dates && has_scale))
    return axis_of_plain_text(time, stated, attitude_.clock);

  // What neither the user nor the header states is taken to be as on the attitude's clock, except
  // that dates are UTC.
  const Clock like = attitude_.clock.value_or(Clock());
  Profile defaults;
  defaults.set("time_scale", has_dates ? "UTC" : std::string(to_string(like.scale)));
  defaults.set("utc_seconds",
               attitude_.utc_seconds.value_or(like.skips_leap_seconds ? "calendar" : "none"));
  TimeAxis axis =
      read_time_axis(table_, columns, SettingValues(defaults, own, used), like.leap_seconds);
  if (axis.clock && has_epoch && !has_dates && !has_scale && !axis.clock->same_as(like)) {
    axis.diagnostics.push_back({"clock_assumed",
                                fmt::format("{}: its times have an epoch of their own but no time "
                                            "scale, so they are taken to be {}",
                                            table_.place, to_string(like.scale)),
                                "State it with {}.",
                                {{"time_scale"}}});
  }
  if (time.column().type == Column::Type::float32 && columns.size() == 1) {
    axis.diagnostics.push_back(
        {"coarse_times",
         fmt::format(
             "{}: {} is float32, which holds only 7 digits; at 7e8 s it moves in steps of 64 s",
             table_.place, name)});
  }
  return axis;
}

void TableTimes::link_to_attitude(Converted& column, const Settings& own) const {
  TimeAxis& axis = column.axis;
  if (axis.clock.has_value() != attitude_.clock.has_value()) {
    axis.diagnostics.push_back(
        {"clock_assumed",
         fmt::format("{}: {} no epoch, so both are taken to be on one clock", table_.place,
                     axis.clock ? "the attitude has" : "its header has")});
  }
  if (!axis.clock || !attitude_.clock || is_one_counter(*axis.clock, *attitude_.clock) ||
      (table_.is_text && axis.fields[0].parse && axis.clock->same_as(*attitude_.clock)))
    return;
  const Clock& like = *attitude_.clock;
  Clock& clock = *axis.clock;
  // Beside an attitude on another clock, the table's true times are the ones that count.
  if (!own.contains("clock_drift")) clock.apply_drift = true;
  const bool has_dates = axis.mjd_zero || axis.fields[0].parse;
  if (like.utc_correction && !like.apply_drift && !clock.utc_correction &&
      !(table_.is_text && has_dates)) {
    throw InputError(
        fmt::format("{}: its times are true ones, but the attitude's clock drifts (CLOCKAPP = F).\n"
                    "Add --clock-drift apply to allow for that.",
                    table_.place));
  }
  if (column.converter.emplace(clock, like).is_identity() || (table_.is_text && has_dates)) return;

  const double start =
      attitude_.dataset != nullptr ? attitude_.dataset->track.spans().front().start : 0.0;
  const double own_start = ClockConverter(like, clock)(start);
  const std::size_t first_doubt = axis.diagnostics.size();
  check_dates(table_, own_start, axis);
  if (attitude_.dataset != nullptr) {
    const double own_stop =
        ClockConverter(like, clock)(attitude_.dataset->track.spans().back().stop);
    check_leap_days(table_, std::vector{own_start, own_stop}, axis);
  }
  // Here a doubt about dates moves the rows themselves.
  for (Diagnostic& doubt : std::span(axis.diagnostics).subspan(first_doubt))
    doubt.concerns_dates = false;
  Diagnostic found{
      .code = "clock_converted",
      .text = fmt::format("{}: its {} were converted to the attitude's {}, which adds {:.3f} s",
                          table_.place, clock.describe(), like.describe(), start - own_start),
      .size = std::abs(start - own_start),
      .unit = "s",
      .brief =
          fmt::format("{}: its times were converted to the attitude's clock, which adds {:.3f} s",
                      table_.place, start - own_start)};
  if (clock.apply_drift && clock.utc_correction && clock.has_utc(own_start)) {
    found.size = std::abs(clock.drift(own_start));
    found.text += fmt::format(", with their drift of {:.1f} s", clock.drift(own_start));
    found.brief += " with their drift";
    found.advice = "If the attitude's dates leave that drift out, add {}.";
    found.cures = {{"clock_drift", "ignore"}};
  }
  axis.diagnostics.push_back(found);
}

void TableTimes::convert(const Block& block, std::vector<double>& times, std::size_t column) const {
  const Converted& own = columns_.at(column);
  times.resize(block.rows);
  own.axis.seconds(block, own.first_field, times);
  if (own.converter) std::ranges::transform(times, times.begin(), std::cref(*own.converter));
  if (own.axis.doubtful_shift == 0.0 || attitude_.dataset == nullptr) return;
  std::vector<double> rates(3 * times.size());
  attitude_.dataset->track.evaluate(times, {.angular_velocities = rates}, 1);
  const std::scoped_lock lock(mutex_);
  for (std::size_t i = 0; i < rates.size(); i += 3)
    fastest_arcsec_ =
        std::fmax(fastest_arcsec_, Eigen::Vector3d(&rates[i]).norm() * arcsec_per_radian);
}

Diagnostics TableTimes::diagnostics() const {
  Diagnostics all;
  for (const Converted& column : columns_) {
    TimeAxis axis = column.axis;
    if (attitude_.dataset != nullptr)
      check_bins(table_, fastest_arcsec_,
                 *SettingValues(attitude_.dataset->profile).check_tolerance, axis);
    for (Diagnostic& one : axis.diagnostics) {
      if (std::ranges::count(all, one.text, &Diagnostic::text) > 0 &&
          one.code != "setting_not_applied")
        continue;
      for (Diagnostic::Cure& cure : one.cures) cure.key = kind_ + "." + cure.key;
      all.push_back(std::move(one));
    }
  }
  // A plain utc_seconds that the attitude had no use for must have been meant for this table.
  const TimeAxis& first = columns_[0].axis;
  const bool counts_utc = first.clock && first.clock->scale == TimeScale::utc && !first.mjd_zero &&
                          !first.fields[0].parse;
  if (attitude_.utc_seconds && attitude_.dataset != nullptr &&
      !attitude_.dataset->profile.get("utc_seconds") && !counts_utc && !kind_.empty()) {
    all.push_back({"setting_not_applied",
                   fmt::format("{}: its times are no seconds of UTC, and nor are the attitude's",
                               table_.place),
                   "So {} does not apply to them.",
                   {{"utc_seconds"}}});
  }
  return all;
}

}  // namespace attitude::detail
