#include "io/formats/table/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/formats/table/time_keywords.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

constexpr double seconds_in_day = 86400.0;
constexpr double seconds_in_week = 7.0 * seconds_in_day;
constexpr double julian_day_at_mjd_0 = 2400000.5;

double header_unit(const Table& table, std::string_view key, const std::string& text) {
  return from_header(table, key, text, seconds_in, "--time-unit");
}

// The unit of the header's own times, such as TIMEZERO, and of a column that states none.
double keyword_unit(const Table& table, double otherwise) {
  const auto text = table.keyword("TIMEUNIT");
  return text ? header_unit(table, "TIMEUNIT", *text) : otherwise;
}

// A column of a pair has no default unit, but its name may end in one, as "gps_week" and "usec" do.
std::optional<double> unit_of_part(const TimeColumn& part) {
  const std::string& name = part.column().name;
  if (!part.unit().empty()) return header_unit(part.table, "column " + name, part.unit());
  const std::string word = to_upper(name.substr(name.find_last_of("_ ") + 1));
  if (word == "WEEK" || word == "WN") return seconds_in_week;
  if (word == "SOW" || word == "TOW") return 1.0;
  try {
    if (word.size() > 1) return seconds_in(word);
  } catch (const UsageError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

// The seconds in the unit of each of two columns.
std::vector<double> units_of_pair(const Table& table, std::span<const std::size_t> columns,
                                  const SettingValues& settings, bool in_days) {
  const bool is_stated = settings.time_unit.peek().size() == 2;
  if (is_stated && settings.time_unit.is_forced()) return *settings.time_unit;
  std::vector<double> units;
  for (const std::size_t column : columns) {
    auto unit = unit_of_part({table, column});
    if (!unit && is_stated) unit = (*settings.time_unit)[units.size()];
    if (!unit && in_days && units.empty()) unit = seconds_in_day;
    if (!unit) {
      throw ConventionError(
          fmt::format("{}: the times stand in two columns, and the unit of {} is not stated.\nGive "
                      "both, as in --time-unit s,us.",
                      table.place, table.columns[column].name));
    }
    units.push_back(*unit);
  }
  return units;
}

TimeFormat time_format(const TimeColumn& time, const SettingValues& settings, bool is_pair) {
  const Table& table = time.table;
  const Column& column = time.column();
  if (settings.time_format &&
      (column.is_numeric() || settings.time_format.peek() == TimeFormat::iso))
    return *settings.time_format;
  if (!column.is_numeric()) return TimeFormat::iso;
  // astropy writes its times as days from MJD 0 or JD 0. As seconds from so distant an epoch they
  // would lose digits, so they are read as dates.
  const std::string unit =
      time.unit().empty() ? table.keyword("TIMEUNIT").value_or("") : time.unit();
  const bool has_epoch = !settings.mjdref.is_forced() && epoch_in_header(table);
  if (to_upper(unit) == "D" && has_epoch && table.number("TIMEZERO").value_or(0.0) == 0.0) {
    const CalendarTime epoch = epoch_in_header(table).value();
    if (epoch.mjd == 0 && epoch.seconds == 0.0) return TimeFormat::mjd;
    if (epoch.mjd == -2400001 && epoch.seconds == seconds_in_day / 2.0) return TimeFormat::jd;
  }
  const bool in_days = to_upper(column.name).find("JD") != std::string::npos;
  // A column of text in days may as well hold dates as count from an epoch.
  const bool has_unit =
      is_pair || settings.time_unit || (!unit.empty() && !to_upper(unit).starts_with('D'));
  if (in_days || (table.is_text && !settings.mjdref && !has_epoch && !has_unit)) {
    throw ConventionError(
        fmt::format("{}: column {} holds numbers, and what they count is not stated.\n"
                    "Add --time-format mjd or jd with --time-scale, or --time-format seconds, with "
                    "--mjdref and --time-scale if you need dates.",
                    table.place, column.name));
  }
  return TimeFormat::seconds;
}

Setting<NamedScale> scale_of(const TimeColumn& time, const SettingValues& settings) {
  return settings.time_scale.or_header([&time] { return time.scale(); });
}

void read_drift(const Table& table, const SettingValues& settings, Clock& clock) {
  constexpr double largest_real_correction = 1e6;  // Anything larger is a fill value.
  // CLOCKCOR is the older name, with the values YES and NO.
  const std::string applied =
      to_upper(table.keyword("CLOCKAPP").value_or(table.keyword("CLOCKCOR").value_or("")));
  clock.is_corrected = applied.starts_with('T') || applied.starts_with('Y');
  if (!clock.is_corrected) clock.utc_correction = table.number("UTCFINIT");
  if (std::abs(clock.utc_correction.value_or(0.0)) > largest_real_correction)
    clock.utc_correction.reset();
  if (settings.clock_drift.peek() == ClockDrift::ignore || clock.utc_correction) {
    clock.apply_drift = *settings.clock_drift == ClockDrift::apply;
  } else {
    settings.clock_drift.decline(
        "there is no clock drift to apply: that needs CLOCKAPP = F and UTCFINIT");
  }
}

void read_clock(const TimeColumn& time, const SettingValues& settings, TimeAxis& axis) {
  const Table& table = time.table;
  if (table.keyword("SPICEET") == "T" && !settings.mjdref.is_forced() &&
      !settings.time_scale.is_forced()) {
    axis.clock = spice_clock();
    return;
  }
  auto epoch = settings.mjdref.or_header([&table] { return epoch_in_header(table); }).get();
  if (!epoch && axis.scale != seconds_in_week) {
    // Even without an epoch, a scale may show that the times are barycentred.
    const std::string system = to_upper(table.keyword("TIMESYS").value_or(""));
    if (!settings.time_scale.is_forced() && is_relativistic_scale(system)) time.scale();
    return;
  }
  const auto scale = scale_of(time, settings);
  if (!epoch) {
    constexpr std::int64_t first_gps_week = 44244;  // 1980-01-06
    if (scale.peek().scale != TimeScale::gps) return;
    epoch = {first_gps_week};
  }
  if (!scale) {
    throw ConventionError(fmt::format(
        "{}: the times have an epoch but no time scale, and the scales differ by over a minute.\n"
        "State it with --time-scale TT, TAI, GPS or UTC.",
        table.place));
  }
  Clock& clock = axis.clock.emplace(Clock{*epoch, (*scale).scale});
  axis.relativistic = (*scale).relativistic;
  if (clock.scale == TimeScale::utc) {
    // FITS has no keyword for it, but an ECSV header can say that its times are Unix time.
    const bool is_stated =
        table.keyword("UTCSECS") == "calendar" && !settings.utc_seconds.is_forced();
    clock.skips_leap_seconds = is_stated || settings.utc_seconds.get() == UtcSeconds::calendar;
    axis.leap_rule_assumed = !is_stated && !settings.utc_seconds;
  }
  read_drift(table, settings, clock);
}

void read_dates(const TimeColumn& time, TimeFormat format, const SettingValues& settings,
                const LeapSeconds& leap_seconds, TimeAxis& axis) {
  const Table& table = time.table;
  const auto scale = scale_of(time, settings);
  // The scale in a mission's profile is that of its epoch. Dates in a table from the same mission
  // are just as likely to be UTC, so that scale is not applied to them.
  const bool is_of_epoch = scale.origin() == Origin::profile &&
                           (settings.mjdref || settings.telescope) &&
                           settings.time_format.peek() == TimeFormat::seconds;
  if (!scale || is_of_epoch) {
    throw ConventionError(
        fmt::format("{}: the times are dates, and their time scale is not stated.\nAdd "
                    "--time-scale UTC, TAI, TT or GPS.",
                    table.place));
  }
  const Clock clock = axis.clock.emplace(clock_for_dates((*scale).scale, leap_seconds));
  axis.relativistic = (*scale).relativistic;
  const bool julian = format == TimeFormat::jd;
  if (format == TimeFormat::iso) {
    axis.fields[0].parse = [clock](std::string_view text) {
      return clock.from_text(text, clock.scale);
    };
  } else if (!table.is_text || axis.fields.size() == 2) {
    axis.mjd_zero = julian ? julian_day_at_mjd_0 : 0.0;
  } else {
    // Text may have more digits than a double holds, so the day and its fraction are read apart.
    axis.fields[0].parse = [clock, julian](std::string_view text) {
      const CalendarTime day = CalendarTime::from_mjd(text);
      const double fraction = day.seconds / seconds_in_day + (julian ? 0.5 : 0.0);
      return clock.from_text(fmt::format("MJD {}+{}", day.mjd - (julian ? 2400001 : 0), fraction),
                             clock.scale);
    };
  }
}

// The column's own linear scale: time = TCRVL + TCDLT (stored - TCRPX).
void apply_linear_scale(const TimeColumn& time, TimeAxis& axis) {
  const Table& table = time.table;
  const double step = table.number(time.key("TCDLT")).value_or(1.0);
  const double start = table.number(time.key("TCRVL")).value_or(0.0) -
                       step * table.number(time.key("TCRPX")).value_or(0.0);
  axis.offset += start * axis.scale;
  axis.scale *= step;
}

std::vector<Field> fields_of_times(const Table& table, std::span<const std::size_t> columns) {
  std::vector<Field> fields;
  for (const std::size_t index : columns) {
    const Column& column = table.columns[index];
    const bool is_split = column.is_numeric() && column.width == 2 && columns.size() == 1;
    if (column.type == Column::Type::other ||
        (column.is_numeric() ? column.width != 1 && !is_split : columns.size() > 1)) {
      throw InputError(
          fmt::format("{}: column {} has the format {}, but must hold one time in each row, or one "
                      "of two numbers that make a time. Name another with --time-column.",
                      table.place, column.name, column.format));
    }
    fields.push_back({index, 0});
    if (is_split) fields.push_back({index, 1});
  }
  return fields;
}

}  // namespace

double TimeAxis::unusual_seconds(double first, double second) const {
  const double part = second * second_scale.value_or(scale);
  double time = second_scale ? first * scale + part + offset : (first + second) * scale + offset;
  if (mjd_zero) {
    constexpr double first_utc_day = 41317.0;
    const double days = first * scale + offset - *mjd_zero;
    const double day = std::floor(days + part);
    if (!(day >= first_utc_day && day < 2e6)) return std::nan("");
    const auto start_of = [this](double mjd) {
      return clock->from_calendar({static_cast<std::int64_t>(mjd)}, clock->scale);
    };
    // A fraction is a share of its day, which may have a leap second. Seconds of a day are not.
    const double length =
        second_scale.value_or(1.0) < 1.0 ? seconds_in_day : start_of(day + 1.0) - start_of(day);
    time = start_of(day) + ((days - day) + part) * length + later;
  }
  return relativistic.empty() ? time : seconds_on_tt(time, relativistic, *clock);
}

void TimeAxis::seconds(const Block& block, std::size_t first_field, std::span<double> times) const {
  const std::span<const double> first = block.field(first_field);
  const std::span<const double> second = block.field(first_field + fields.size() - 1);
  const bool has_two = fields.size() == 2;
  for (std::size_t i = 0; i < block.rows; ++i)
    times[i] = seconds(first[i], has_two ? second[i] : 0.0);
}

std::vector<std::size_t> find_time_columns(const Table& table, const std::string& name) {
  if (const auto index = table.find_column(name)) return {*index};
  const Names two = split(name, ',');
  if (two.size() != 2 || !has_columns(table, two)) return {};
  return {table.find_column(two[0]).value(), table.find_column(two[1]).value()};
}

std::vector<std::size_t> find_time_columns(const Table& table, const SettingValues& settings) {
  const auto& named = settings.time_column;
  std::vector<std::size_t> found = find_time_columns(table, named.value_or("TIME"));
  if (!found.empty() || named.is_forced() || (named && !settings.telescope)) return found;
  const auto dates = std::ranges::find(table.columns, Column::Type::date, &Column::type);
  if (dates != table.columns.end()) found.push_back(dates - table.columns.begin());
  return found;
}

TimeAxis read_time_axis(const Table& table, std::span<const std::size_t> columns,
                        const SettingValues& settings, const LeapSeconds& leap_seconds) {
  const TimeColumn time{table, columns[0]};
  const bool is_pair = columns.size() == 2;
  TimeAxis axis;
  axis.fields = fields_of_times(table, columns);
  time.check_position(axis.diagnostics);
  const TimeFormat format = time_format(time, settings, is_pair);
  const bool in_seconds = format == TimeFormat::seconds;
  const double offset = time.offset(axis.diagnostics);
  if (is_pair) {
    const std::vector<double> units = units_of_pair(table, columns, settings, !in_seconds);
    axis.scale = units[0] / (in_seconds ? 1.0 : seconds_in_day);
    axis.second_scale = units[1] / (in_seconds ? 1.0 : seconds_in_day);
  }
  if (!in_seconds) {
    read_dates(time, format, settings, leap_seconds, axis);
    if (offset != 0.0)
      (axis.mjd_zero ? axis.later : axis.offset) = offset * keyword_unit(table, 1.0);
    if (axis.mjd_zero) apply_linear_scale(time, axis);
    return axis;
  }
  if (is_pair) {
    axis.offset = offset * keyword_unit(table, 1.0);
  } else {
    if (settings.time_unit.peek().size() > 1) {
      throw ConventionError(
          fmt::format("{}: there are two units of time for one column.\nName both columns, as in "
                      "--time-column sec,usec.",
                      table.place));
    }
    const bool is_forced = settings.time_unit.is_forced();
    const double stated = settings.time_unit.value_or({1.0})[0];
    const double unit = is_forced ? stated : keyword_unit(table, stated);
    axis.scale = is_forced || time.unit().empty()
                     ? unit
                     : header_unit(table, "column " + time.column().name, time.unit());
    axis.offset = offset * unit;
  }
  read_clock(time, settings, axis);
  if (axis.clock) axis.clock->leap_seconds = leap_seconds;
  apply_linear_scale(time, axis);
  return axis;
}

// TIMEPIXR is where in its bin a row's time lies, from 0 to 1, and TIMEDEL is the bin's length.
void allow_for_bins(const Table& table, const SettingValues& settings, TimeAxis& axis) {
  // Unless asked, these keywords move no time, so one that is malformed must not refuse the file.
  const auto number = [&table](const char* key, double otherwise) {
    return parse_number(table.keyword(key).value_or("")).value_or(otherwise);
  };
  const double to_centre = 0.5 - number("TIMEPIXR", 0.5);
  if (to_centre == 0.0 || !(number("TIMEDEL", 0.0) > 0.0)) return;
  const double bin = number("TIMEDEL", 0.0) *
                     (settings.time_unit.is_forced() ? axis.scale : keyword_unit(table, 1.0));
  if (!std::isfinite(to_centre * bin)) return;
  if (settings.row_time.get() == RowTime::centre)
    (axis.mjd_zero ? axis.later : axis.offset) += to_centre * bin;
  if (!settings.row_time && bin > settings.max_instant_bin.value_or(0.0))
    axis.doubtful_shift = to_centre * bin;
}

}  // namespace attitude::detail
