#include "io/formats/table/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// Parses a keyword's value, and blames the file rather than the caller if it is wrong.
template <class Parse>
auto from_header(const Table& table, std::string_view key, const std::string& text, Parse parse,
                 std::string_view cure) {
  try {
    return parse(text);
  } catch (const UsageError& error) {
    throw InputError(
        fmt::format("{}: {}: {}.\nState it with {}.", table.place, key, error.what(), cure));
  }
}

std::optional<CalendarTime> epoch_in_header(const Table& table) {
  const auto mjd = [&table](std::string_view key, const std::string& text) {
    return from_header(table, key, text, CalendarTime::from_mjd, "--mjdref");
  };
  const auto sum = [&](std::string_view key, double whole, double part) {
    return mjd(key, fmt::format("{:.0f}+{}", std::floor(whole + part),
                                (whole - std::floor(whole + part)) + part));
  };
  // The precedence is that of the FITS Standard 4.0, section 9.2.2 (from memory). Half of a split
  // value counts only if there is no whole one.
  const auto day = table.number("MJDREFI");
  const auto fraction = table.number("MJDREFF");
  const auto single = table.keyword("MJDREF");
  if (day && (fraction || !single)) return sum("MJDREFI", *day, fraction.value_or(0.0));
  if (single) return mjd("MJDREF", *single);
  const auto julian_day = table.number("JDREFI");
  if (julian_day)
    return sum("JDREFI", *julian_day - 2400000.5, table.number("JDREFF").value_or(0.0));
  if (const auto julian = table.number("JDREF")) return sum("JDREF", *julian - 2400000.5, 0.0);
  if (const auto date = table.keyword("DATEREF")) {
    return from_header(table, "DATEREF", *date, CalendarTime::from_iso, "--mjdref");
  }
  return std::nullopt;
}

// A time column, with the keywords by which the FITS standard lets it differ from its header.
struct TimeColumn {
  const Table& table;
  std::size_t index;

  const Column& column() const { return table.columns[index]; }
  std::string key(std::string_view root) const { return fmt::format("{}{}", root, index + 1); }
  std::string unit() const { return table.keyword(key("TCUNI")).value_or(column().unit); }
  // The keyword that gives the scale. TCTYP = TIME stands for TIMESYS.
  std::string scale_key() const {
    return to_upper(table.keyword(key("TCTYP")).value_or("TIME")) == "TIME" ? "TIMESYS"
                                                                            : key("TCTYP");
  }
};

void refuse_shifted_times(const TimeColumn& time) {
  const Table& table = time.table;
  for (const std::string& key :
       std::array<std::string, 4>{"TIMEREF", "TREFPOS", time.key("TRPOS"), time.scale_key()}) {
    const std::string value = to_upper(table.keyword(key).value_or(""));
    for (const std::string_view shifted : {"SOLARSYSTEM", "BARY", "HELIO", "TDB", "TCB"}) {
      if (!value.starts_with(shifted)) continue;
      throw InputError(fmt::format(
          "{}: {} is {}: these times have been moved to the barycentre or the Sun, by up to 500 s, "
          "and "
          "no longer say when the spacecraft pointed.\nUse the file from before that correction.",
          table.place, key, value));
    }
  }
}

Setting<TimeScale> scale_of(const TimeColumn& time, const SettingValues& settings) {
  return settings.time_scale.or_header([&time]() -> std::optional<TimeScale> {
    const auto text = time.table.keyword(time.scale_key());
    if (!text) return std::nullopt;
    return from_header(time.table, time.scale_key(), *text, parse_time_scale, "--time-scale");
  });
}

std::optional<Clock> read_clock(const TimeColumn& time, const SettingValues& settings,
                                TimeAxis& axis) {
  const Table& table = time.table;
  const auto epoch = settings.mjdref.or_header([&table] { return epoch_in_header(table); });
  if (!epoch) return std::nullopt;
  const auto scale = scale_of(time, settings);
  if (!scale) {
    throw ConventionError(fmt::format(
        "{}: the times have an epoch but no time scale, and the scales differ by over a minute.\n"
        "State it with --time-scale TT, TAI, GPS or UTC.",
        table.place));
  }
  Clock clock{*epoch, *scale};
  if (clock.scale == TimeScale::utc) {
    clock.skips_leap_seconds = settings.utc_seconds.get() == UtcSeconds::calendar;
    axis.leap_rule_assumed = !settings.utc_seconds;
  }
  if (to_upper(table.keyword("CLOCKAPP").value_or("")).starts_with('F')) {
    constexpr double largest_real_correction = 1e6;  // Anything larger is a fill value.
    clock.utc_correction = table.number("UTCFINIT");
    if (std::abs(clock.utc_correction.value_or(0.0)) > largest_real_correction)
      clock.utc_correction.reset();
  }
  if (settings.clock_drift.peek() == ClockDrift::ignore || clock.utc_correction) {
    clock.apply_drift = *settings.clock_drift == ClockDrift::apply;
  } else {
    settings.clock_drift.decline(
        "there is no clock drift to apply: that needs CLOCKAPP = F and UTCFINIT");
  }
  return clock;
}

TimeFormat time_format(const TimeColumn& time, const SettingValues& settings) {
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
  if (to_upper(unit) == "D" && !settings.mjdref.is_forced() &&
      table.number("TIMEZERO").value_or(0.0) == 0.0) {
    const CalendarTime epoch = epoch_in_header(table).value_or(CalendarTime{1});
    if (epoch.mjd == 0 && epoch.seconds == 0.0) return TimeFormat::mjd;
    if (epoch.mjd == -2400001 && epoch.seconds == 43200.0) return TimeFormat::jd;
  }
  const bool in_days = to_upper(column.name).find("JD") != std::string::npos;
  if (in_days ||
      (table.is_text && !settings.mjdref && !settings.time_unit && to_upper(column.unit) != "S")) {
    throw ConventionError(
        fmt::format("{}: column {} holds numbers, and what they count is not stated.\n"
                    "Add --time-format mjd or jd with --time-scale, or --time-format seconds, with "
                    "--mjdref and --time-scale if you need dates.",
                    table.place, column.name));
  }
  return TimeFormat::seconds;
}

TimeAxis axis_of_dates(const TimeColumn& time, TimeFormat format, const SettingValues& settings,
                       const LeapSeconds& leap_seconds) {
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
  TimeAxis axis{clock_for_dates(*scale, leap_seconds)};
  const Clock clock = *axis.clock;
  if (format == TimeFormat::iso) {
    axis.parse = [clock](std::string_view text) { return clock.from_text(text, clock.scale); };
  } else if (!table.is_text) {
    axis.mjd_zero = format == TimeFormat::jd ? 2400000.5 : 0.0;
  } else {
    axis.parse = [clock, julian = format == TimeFormat::jd](std::string_view text) {
      const CalendarTime day = CalendarTime::from_mjd(text);
      const double fraction = day.seconds / 86400.0 + (julian ? 0.5 : 0.0);
      return clock.from_text(fmt::format("MJD {}+{}", day.mjd - (julian ? 2400001 : 0), fraction),
                             clock.scale);
    };
  }
  return axis;
}

}  // namespace

std::optional<std::size_t> find_time_column(const Table& table, const SettingValues& settings) {
  const auto& named = settings.time_column;
  const auto index = table.find_column(named.value_or("TIME"));
  if (index || named.is_forced() || (named && !settings.telescope)) return index;
  const auto dates = std::ranges::find(table.columns, Column::Type::date, &Column::type);
  if (dates == table.columns.end()) return std::nullopt;
  return dates - table.columns.begin();
}

double TimeAxis::seconds_of_day_number(double stored, double fraction) const {
  const double day = std::floor((stored - *mjd_zero) + fraction);
  if (!(day >= 41317.0 && day < 2e6)) return std::nan("");
  const auto start_of = [this](double mjd) {
    return clock->from_calendar({static_cast<std::int64_t>(mjd)}, clock->scale);
  };
  return start_of(day) +
         (((stored - *mjd_zero) - day) + fraction) * (start_of(day + 1.0) - start_of(day));
}

TimeAxis read_time_axis(const Table& table, std::size_t column, const SettingValues& settings,
                        const LeapSeconds& leap_seconds) {
  const TimeColumn time{table, column};
  refuse_shifted_times(time);
  if (const TimeFormat format = time_format(time, settings); format != TimeFormat::seconds)
    return axis_of_dates(time, format, settings, leap_seconds);
  TimeAxis axis;
  axis.clock = read_clock(time, settings, axis);
  if (axis.clock) axis.clock->leap_seconds = leap_seconds;

  // TIMEUNIT is the unit of the keywords, and of a column that states none.
  const auto unit_in = [&](std::string_view key, const std::string& text, double otherwise) {
    if (text.empty() || settings.time_unit.is_forced()) return otherwise;
    return from_header(table, key, text, seconds_in, "--time-unit");
  };
  const double keyword_unit =
      unit_in("TIMEUNIT", table.keyword("TIMEUNIT").value_or(""), settings.time_unit.value_or(1.0));
  axis.seconds_per_unit = unit_in("column " + time.column().name, time.unit(), keyword_unit);
  auto offset = table.number("TIMEOFFS");
  if (table.keyword("TIMEZERO")) offset = table.number("TIMEZERO");
  if (const auto whole = table.number("TIMEZERI"))
    offset = *whole + table.number("TIMEZERF").value_or(0.0);
  // The column's own linear scale: time = TCRVL + TCDLT (stored - TCRPX).
  const double step = table.number(time.key("TCDLT")).value_or(1.0);
  const double start = table.number(time.key("TCRVL")).value_or(0.0) -
                       step * table.number(time.key("TCRPX")).value_or(0.0);
  axis.offset = offset.value_or(0.0) * keyword_unit + start * axis.seconds_per_unit;
  axis.seconds_per_unit *= step;
  return axis;
}

void check_resolution(const Table& table, const Column& column, std::span<const double> times,
                      TimeAxis& axis) {
  if (column.type != Column::Type::float32) return;
  if (axis.mjd_zero) {
    throw InputError(
        fmt::format("{}: column {} is float32, which cannot resolve the samples: as a day number "
                    "it moves in steps of minutes.\n"
                    "Use a file with times in double precision.",
                    table.place, column.name));
  }
  std::vector<float> stored;
  stored.reserve(times.size());
  for (const double time : times) {
    if (std::isfinite(time))
      stored.push_back(static_cast<float>((time - axis.offset) / axis.seconds_per_unit));
  }
  if (stored.size() < 2) return;
  std::sort(stored.begin(), stored.end());
  // Only the middle half is judged, so that neither a gap at one end nor an absurd value decides.
  const std::size_t first = stored.size() / 4;
  const std::size_t last = stored.size() - 1 - first;
  const float largest = std::max(std::abs(stored[first]), std::abs(stored[last]));
  const double resolution =
      (std::nextafter(largest, std::numeric_limits<float>::infinity()) - largest) *
      axis.seconds_per_unit;
  std::vector<float> steps;
  for (std::size_t i = first; i < last; ++i) steps.push_back(stored[i + 1] - stored[i]);
  const double step = median_of(steps) * axis.seconds_per_unit;
  const std::string fact =
      fmt::format("{}: column {} is float32, which moves in steps of {:.3g} s at these times",
                  table.place, column.name, resolution);
  if (resolution > 0.1 * step) {
    throw InputError(fmt::format(
        "{}, so it cannot resolve the samples.\nUse a file with times in double precision.", fact));
  }
  if (resolution > 1e-3 * step) {
    axis.diagnostics.push_back(
        {.code = "coarse_times",
         .text = fmt::format("{}; the samples are {:.3g} s apart, so their times are rough", fact,
                             step),
         .size = resolution,
         .unit = "s"});
  }
}

void check_dates(const Table& table, double time, TimeAxis& axis) {
  if (!axis.clock || !axis.clock->has_utc(time)) return;
  const Clock& clock = *axis.clock;
  const auto doubt = [&](Diagnostic found, double seconds) {
    found.size = std::abs(seconds);
    found.unit = "s";
    found.concerns_dates = true;
    axis.diagnostics.push_back(std::move(found));
  };
  const double drift = clock.drift(time);
  const int leaps = clock.leap_seconds.tai_minus_utc(clock.to_calendar(time, TimeScale::utc).mjd) -
                    clock.leap_seconds.tai_minus_utc(clock.epoch.mjd);
  if (!clock.apply_drift && std::abs(drift) > 1e-3) {
    doubt({"clock_drift",
           fmt::format("{}: dates leave out the drift of the spacecraft's clock (CLOCKAPP = F): "
                       "true UTC is {:.1f} s {}",
                       table.place, std::abs(drift), drift < 0.0 ? "earlier" : "later"),
           "Add {} to allow for it. Times in seconds are not affected.",
           {{"clock_drift", "apply"}}},
          drift);
  } else if (axis.leap_rule_assumed && leaps != 0) {
    doubt({"leap_seconds_assumed",
           fmt::format("{}: the clock is UTC, and dates assume that it counts leap seconds, as the "
                       "FITS standard says. If it counts days of 86400 s, they are {} s off",
                       table.place, std::abs(leaps)),
           "State which with {} or {}.",
           {{"utc_seconds", "elapsed"}, {"utc_seconds", "calendar"}}},
          leaps);
  }
}

}  // namespace attitude::detail
