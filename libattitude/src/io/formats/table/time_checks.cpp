#include "io/formats/table/time_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"

namespace attitude::detail {

void check_resolution(const Table& table, std::span<const double> times, TimeAxis& axis) {
  const Column& column = table.columns[axis.fields[0].column];
  if (column.type != Column::Type::float32 || axis.second_scale) return;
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
      stored.push_back(static_cast<float>((time - axis.offset) / axis.scale));
  }
  if (stored.size() < 2) return;
  std::sort(stored.begin(), stored.end());
  // Only the middle half is judged, so that neither a gap at one end nor an absurd value decides.
  const std::size_t first = stored.size() / 4;
  const std::size_t last = stored.size() - 1 - first;
  const float largest = std::max(std::abs(stored[first]), std::abs(stored[last]));
  const double resolution =
      (std::nextafter(largest, std::numeric_limits<float>::infinity()) - largest) * axis.scale;
  std::vector<float> steps;
  for (std::size_t i = first; i < last; ++i) steps.push_back(stored[i + 1] - stored[i]);
  const double step = median_of(steps) * axis.scale;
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

void check_day_numbers(const Table& table, const SettingValues& settings,
                       std::span<const double> times, TimeAxis& axis) {
  const Field& field = axis.fields[0];
  if (!table.is_text || settings.time_format.is_forced() || settings.time_unit.is_forced() ||
      field.parse || axis.mjd_zero || axis.scale != 1.0 || axis.offset != 0.0 ||
      !table.columns[field.column].unit.empty())
    return;
  std::vector<double> steps;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double time = times[i];
    if (std::isnan(time)) continue;
    // These hold the years 1969 to 2050 in each count of days.
    if (!(time > 25e3 && time < 70e3) && !(time > 2.44e6 && time < 2.47e6)) return;
    if (i > 0 && !std::isnan(times[i - 1])) steps.push_back(std::abs(time - times[i - 1]));
  }
  // As days this is 13 minutes. As seconds it is over 100 Hz, which telemetry seldom is.
  constexpr double longest_step = 0.009;
  if (steps.empty() || !(median_of(steps) < longest_step)) return;
  axis.diagnostics.push_back(
      {"times_like_days",
       fmt::format("{}: the times are read as seconds, but look like days: MJDs, JDs or a "
                   "spreadsheet's date serials",
                   table.place),
       "Save serials as dates again; or state what the numbers are, as with {} or {}.",
       {{"time_format", "mjd"}, {"time_format", "seconds"}}});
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
    axis.diagnostics.back().brief =
        fmt::format("{}: dates are {} s off if its UTC clock does not count leap seconds",
                    table.place, std::abs(leaps));
  }
  constexpr std::int64_t first_utc_day = 41317;
  if (clock.scale == TimeScale::utc && !clock.skips_leap_seconds &&
      clock.epoch.mjd < first_utc_day) {
    // Until 1972 UTC ran at a rate of its own, while TAI - UTC grew from 0 in 1958 to 10 s.
    const double missing =
        std::min(10.0, static_cast<double>(first_utc_day - clock.epoch.mjd) / 365.0);
    doubt(
        {"epoch_before_1972",
         fmt::format(
             "{}: the clock counts every second of UTC from before 1972, when there were no "
             "leap seconds. TAI - UTC is taken as 10 s at its epoch, so dates may be about {:.0f} "
             "s off",
             table.place, missing),
         "If it is Unix time or the like, add {}; or else state its epoch on TAI, with {} and {}.",
         {{"utc_seconds", "calendar"}, {"mjdref"}, {"time_scale", "TAI"}}},
        missing);
    axis.diagnostics.back().brief = fmt::format(
        "{}: dates may be {:.0f} s off, as its UTC clock starts before 1972", table.place, missing);
  }
}

void check_leap_days(const Table& table, std::span<const double> times, TimeAxis& axis) {
  if (!axis.clock || !table.keyword("UTCSECS")) return;
  const Clock& clock = *axis.clock;
  std::optional<TimeSpan> all;
  for (const double time : times) {
    if (!clock.has_utc(time)) continue;
    all = all ? TimeSpan{std::min(all->start, time), std::max(all->stop, time)}
              : TimeSpan{time, time};
  }
  const auto offset_on = [&clock](double time, int days_later) {
    return clock.leap_seconds.tai_minus_utc(clock.to_calendar(time, TimeScale::utc).mjd +
                                            days_later);
  };
  if (!all || offset_on(all->start, 0) == offset_on(all->stop, 1)) return;
  axis.diagnostics.push_back(
      {.code = "leap_day_stretched",
       .text = fmt::format("{}: astropy's Unix time spreads a leap second over its whole day, so "
                           "dates on that day are up to 1 s early. Write the times as isot or "
                           "unix_tai instead.",
                           table.place),
       .size = 1.0,
       .unit = "s"});
}

void check_bins(const Table& table, double fastest_arcsec, double tolerance_arcsec,
                TimeAxis& axis) {
  const double moved = fastest_arcsec * std::abs(axis.doubtful_shift);
  if (!(moved > tolerance_arcsec)) return;
  axis.diagnostics.push_back(
      {.code = "time_bin",
       .text = fmt::format(
           "{}: by TIMEPIXR and TIMEDEL, the centre of each row's bin is {:g} s from its time, "
           "in which the attitude moves by up to {}. The times were not shifted",
           table.place, std::abs(axis.doubtful_shift), size_text(moved)),
       .advice = "State which is meant, with {} or {}.",
       .cures = {{"row_time", "instant"}, {"row_time", "centre"}},
       .size = moved,
       .unit = "arcsec",
       .brief =
           fmt::format("{}: the attitude is up to {} off if a row holds at the centre of its bin",
                       table.place, size_text(moved))});
}

}  // namespace attitude::detail
