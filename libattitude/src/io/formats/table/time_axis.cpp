#include "io/formats/table/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "io/settings/schema.hpp"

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
  // The order is the FITS standard's. Half of a split value counts only if there is no whole one.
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

std::optional<Clock> read_clock(const TimeColumn& time, const Profile& profile,
                                const Settings& overrides, TimeAxis& axis) {
  const Table& table = time.table;
  const auto stated_epoch = profile.get("mjdref");
  auto epoch = overrides.contains("mjdref") ? std::nullopt : epoch_in_header(table);
  if (!epoch && !stated_epoch) return std::nullopt;
  Clock clock{epoch ? *epoch : CalendarTime::from_mjd(*stated_epoch)};

  const auto header_scale =
      overrides.contains("time_scale") ? std::nullopt : table.keyword(time.scale_key());
  if (header_scale) {
    clock.scale =
        from_header(table, time.scale_key(), *header_scale, parse_time_scale, "--time-scale");
  } else if (const auto scale = profile.get("time_scale")) {
    clock.scale = parse_time_scale(*scale);
  } else {
    throw ConventionError(fmt::format(
        "{}: the times have an epoch but no time scale, and the scales differ by over a minute.\n"
        "State it with --time-scale TT, TAI, GPS or UTC.",
        table.place));
  }
  if (clock.scale == TimeScale::utc) {
    const auto counting = profile.get("utc_seconds");
    clock.skips_leap_seconds = equals_ignoring_case(counting.value_or(""), "calendar");
    axis.leap_rule_assumed = !counting;
  }
  if (to_upper(table.keyword("CLOCKAPP").value_or("")).starts_with('F')) {
    clock.utc_correction = table.number("UTCFINIT");
    if (std::abs(clock.utc_correction.value_or(0.0)) > 1e6) clock.utc_correction.reset();
  }
  if (equals_ignoring_case(profile.get("clock_drift").value_or(""), "apply")) {
    clock.apply_drift = clock.utc_correction.has_value();
    if (!clock.apply_drift) {
      axis.warnings.push_back(
          fmt::format("{}: there is no clock drift to apply: that needs CLOCKAPP = F and UTCFINIT",
                      table.place));
    }
  }
  return clock;
}

std::string time_format(const TimeColumn& time, const Profile& profile, bool epoch_is_overridden) {
  const Table& table = time.table;
  const Column& column = time.column();
  if (!column.is_numeric()) return "ISO";
  std::string stated = to_upper(profile.get("time_format").value_or(""));
  if (!stated.empty()) return stated;
  // Days from MJD 0 or JD 0, as astropy writes its times, would lose their digits as seconds from
  // there.
  const std::string unit =
      time.unit().empty() ? table.keyword("TIMEUNIT").value_or("") : time.unit();
  if (to_upper(unit) == "D" && !epoch_is_overridden &&
      table.number("TIMEZERO").value_or(0.0) == 0.0) {
    const CalendarTime epoch = epoch_in_header(table).value_or(CalendarTime{1});
    if (epoch.mjd == 0 && epoch.seconds == 0.0) return "MJD";
    if (epoch.mjd == -2400001 && epoch.seconds == 43200.0) return "JD";
  }
  const bool in_days = to_upper(column.name).find("JD") != std::string::npos;
  if (in_days || (table.is_text && !profile.get("mjdref") && !profile.get("time_unit") &&
                  to_upper(column.unit) != "S")) {
    throw ConventionError(
        fmt::format("{}: column {} holds numbers, and what they count is not stated.\n"
                    "Add --time-format mjd or jd with --time-scale, or --time-format seconds, with "
                    "--mjdref and --time-scale if you need dates.",
                    table.place, column.name));
  }
  return "SECONDS";
}

TimeAxis axis_of_dates(const TimeColumn& time, const std::string& format, const Profile& profile,
                       const Settings& overrides, const LeapSeconds& leap_seconds) {
  const Table& table = time.table;
  // A mission's scale is that of its epoch. Dates in a table of the same mission are as likely UTC.
  const bool is_for_dates = overrides.contains("time_scale") ||
                            (!profile.get("mjdref") && !profile.get("telescope")) ||
                            to_upper(profile.get("time_format").value_or("SECONDS")) != "SECONDS";
  std::optional<TimeScale> scale;
  if (const auto stated = profile.get("time_scale"); stated && is_for_dates)
    scale = parse_time_scale(*stated);
  if (const auto stated = table.keyword(time.scale_key());
      stated && !overrides.contains("time_scale")) {
    scale = from_header(table, time.scale_key(), *stated, parse_time_scale, "--time-scale");
  }
  if (!scale) {
    throw ConventionError(
        fmt::format("{}: the times are dates, and their time scale is not stated.\nAdd "
                    "--time-scale UTC, TAI, TT or GPS.",
                    table.place));
  }
  TimeAxis axis{clock_for_dates(*scale, leap_seconds)};
  const Clock clock = *axis.clock;
  if (format == "ISO") {
    axis.parse = [clock](std::string_view text) { return clock.from_text(text, clock.scale); };
  } else if (!table.is_text) {
    axis.mjd_zero = format == "JD" ? 2400000.5 : 0.0;
  } else {
    axis.parse = [clock, julian = format == "JD"](std::string_view text) {
      const CalendarTime day = CalendarTime::from_mjd(text);
      const double fraction = day.seconds / 86400.0 + (julian ? 0.5 : 0.0);
      return clock.from_text(fmt::format("MJD {}+{}", day.mjd - (julian ? 2400001 : 0), fraction),
                             clock.scale);
    };
  }
  return axis;
}

}  // namespace

Clock clock_for_dates(TimeScale scale, const LeapSeconds& leap_seconds) {
  return {.epoch = {51544}, .scale = scale, .leap_seconds = leap_seconds};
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

TimeAxis read_time_axis(const Table& table, std::size_t column, const Profile& profile,
                        const Settings& overrides, const LeapSeconds& leap_seconds) {
  const TimeColumn time{table, column};
  refuse_shifted_times(time);
  if (const std::string format = time_format(time, profile, overrides.contains("mjdref"));
      format != "SECONDS") {
    return axis_of_dates(time, format, profile, overrides, leap_seconds);
  }
  TimeAxis axis;
  axis.clock = read_clock(time, profile, overrides, axis);
  if (axis.clock) axis.clock->leap_seconds = leap_seconds;

  // TIMEUNIT is the unit of the keywords, and of a column that states none.
  const bool overridden = overrides.contains("time_unit");
  double keyword_unit = seconds_in(profile.get("time_unit").value_or("s"));
  if (const auto unit = table.keyword("TIMEUNIT"); unit && !overridden) {
    keyword_unit = from_header(table, "TIMEUNIT", *unit, seconds_in, "--time-unit");
  }
  axis.seconds_per_unit = keyword_unit;
  if (!time.unit().empty() && !overridden) {
    axis.seconds_per_unit =
        from_header(table, "column " + time.column().name, time.unit(), seconds_in, "--time-unit");
  }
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
  // The middle half, so that neither a gap at one end nor an absurd value decides.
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
    axis.warnings.push_back(
        fmt::format("{}; the samples are {:.3g} s apart, so their times are rough", fact, step));
  }
}

std::string calendar_warning(const Table& table, const TimeAxis& axis, double time) {
  if (!axis.clock || !axis.clock->has_utc(time)) return {};
  const Clock& clock = *axis.clock;
  if (clock.utc_correction && !clock.apply_drift && std::abs(clock.drift(time)) > 1e-3) {
    const double drift = clock.drift(time);
    return fmt::format(
        "{}: dates leave out the drift of the spacecraft's clock (CLOCKAPP = F): true UTC is "
        "{:.1f} s {}. "
        "Add --clock-drift apply to allow for it. Times in seconds are not affected.",
        table.place, std::abs(drift), drift < 0.0 ? "earlier" : "later");
  }
  const int leaps = clock.leap_seconds.tai_minus_utc(clock.to_calendar(time, TimeScale::utc).mjd) -
                    clock.leap_seconds.tai_minus_utc(clock.epoch.mjd);
  if (axis.leap_rule_assumed && leaps != 0) {
    return fmt::format(
        "{}: the clock is UTC, and dates assume that it counts leap seconds, as the FITS standard "
        "says. If "
        "it counts days of 86400 s, they are {} s off. State which with --utc-seconds elapsed or "
        "calendar.",
        table.place, std::abs(leaps));
  }
  return {};
}

}  // namespace attitude::detail
