#include "io/formats/product/csv_recovery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// A row's time, and its date as seconds on the clock for dates.
struct DatedRow {
  double time = std::nan("");
  double date = std::nan("");
};

// The dates have six decimals.
constexpr double csv_date_rounding = 2e-6;

// The clock on this scale that gives one row its date, with its epoch rounded to `unit` seconds.
Clock clock_through(const DatedRow& row, const Clock& dates, TimeScale scale, bool skips,
                    double unit) {
  Clock clock{.epoch = dates.epoch,
              .scale = scale,
              .skips_leap_seconds = skips,
              .leap_seconds = dates.leap_seconds};
  clock.epoch = clock.to_calendar(ClockConverter(dates, clock)(row.date) - row.time, scale);
  clock.epoch.seconds = std::round(clock.epoch.seconds / unit) * unit;
  if (clock.epoch.seconds >= 86400.0)
    clock.epoch = {clock.epoch.mjd + 1, clock.epoch.seconds - 86400.0};
  return clock;
}

// Clocks that differ only in the leap seconds before the first row give the same dates. Missions
// count from a midnight or a noon, so such an epoch is preferred, and is then the mission's own.
Settings recover_clock(std::span<const DatedRow> rows, const Clock& dates, const std::string& place,
                       bool& is_spice_et) {
  if (rows.empty()) return {};
  const auto gives_all_dates = [&](const Clock& clock) {
    const ClockConverter date_of(clock, dates);
    return std::ranges::all_of(rows, [&date_of](const DatedRow& row) {
      return std::abs(date_of(row.time) - row.date) <
             csv_date_rounding + 1e-15 * std::abs(row.date);
    });
  };
  using enum TimeScale;
  constexpr double half_day = 43200.0;
  for (const double unit : {half_day, 1e-3, 1e-7}) {
    // ET counts from a noon too, but no setting can state it.
    is_spice_et = unit < half_day && gives_all_dates(spice_clock(dates.leap_seconds));
    if (is_spice_et) return settings_of_clock(spice_clock());
    for (const auto& [scale, skips] :
         {std::pair(tt, false), std::pair(utc, false), std::pair(utc, true), std::pair(tai, false),
          std::pair(gps, false)}) {
      Clock clock;
      try {
        clock = clock_through(rows[0], dates, scale, skips, unit);
      } catch (const UsageError&) {
        continue;  // The row is in a leap second that this clock lacks, or its time is absurd.
      }
      if (!gives_all_dates(clock)) continue;
      return settings_of_clock(clock);
    }
  }
  throw InputError(fmt::format(
      "{}: no one clock gives all its times their dates, so the file was edited, or joined from "
      "several.\nState the clock with --mjdref and --time-scale, or keep the parts in separate "
      "files.",
      place));
}

struct PointedRow {
  Rotation sky_from_body;
  Pointing pointing;
};

// Rounding leaves far less than this. Aberration changes by more within a few seconds, so that it
// does not pass for an alignment.
constexpr double csv_fit_arcsec = 1e-6;

struct InstrumentFit {
  Settings settings;
  std::size_t rows = 0;     // How many it fits.
  bool is_on_axes = false;  // Its boresight and its roll axis are axes of the body.
  bool is_built_in = false;
};

InstrumentFit fit_with_sense(std::span<const PointedRow> rows, RollSense sense) {
  const auto alignment_in = [sense](const PointedRow& row) {
    return row.sky_from_body.inverse() * Instrument(Rotation(), sense).sky_from_body(row.pointing);
  };
  const auto is_near = [](const Rotation& a, const Rotation& b) {
    return angular_distance(a, b).arcsec() < csv_fit_arcsec;
  };
  const Rotation alignment = alignment_in(rows[rows.size() / 2]);
  InstrumentFit fit{NamedInstrument::of("", Instrument(alignment, sense)).settings};
  for (const PointedRow& row : rows) fit.rows += is_near(alignment_in(row), alignment) ? 1U : 0U;
  for (int k = 0; k < 36; ++k) {
    if (k / 6 % 3 == k % 3) continue;
    const auto boresight = static_cast<BodyAxis>(k / 6);
    const auto roll_axis = static_cast<BodyAxis>(k % 6);
    const Instrument exact = Instrument::from_axes(boresight, roll_axis, sense);
    if (!is_near(exact.body_from_instrument(), alignment)) continue;
    fit.settings = {{"boresight", std::string(to_string(boresight))},
                    {"roll_axis", std::string(to_string(roll_axis))},
                    {"roll_sense", std::string(to_string(sense))}};
    fit.is_on_axes = true;
    fit.is_built_in = std::ranges::any_of(Profile::built_in(), [&exact](const Profile& profile) {
      const auto known = profile.instrument();
      return known && known->same_as(exact);
    });
  }
  return fit;
}

// While the roll stays the same, either sense fits, each with its own roll axis. One along the
// body's axes is then no accident, unless the other is too.
std::optional<CsvInstrument> recover_instrument(std::span<const PointedRow> rows) {
  if (rows.empty()) return std::nullopt;
  InstrumentFit best = fit_with_sense(rows, RollSense::east);
  InstrumentFit other = fit_with_sense(rows, RollSense::west);
  const auto rank = [](const InstrumentFit& fit) {
    return std::tuple(fit.rows, fit.is_on_axes, fit.is_built_in);
  };
  if (rank(other) > rank(best)) std::swap(best, other);
  if (2 * best.rows <= rows.size()) return std::nullopt;
  return CsvInstrument{best.settings,
                       best.rows == other.rows && best.is_on_axes == other.is_on_axes};
}

// From the field `first` on come the three angles, and then the `width` numbers of the attitude.
std::optional<PointedRow> pointed_row(const Block& block, std::size_t first, std::size_t width,
                                      std::size_t row) {
  std::array<double, 12> values{};
  for (std::size_t k = 0; k < 3 + width; ++k) values.at(k) = block.field(first + k)[row];
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
    return std::nullopt;
  const Pointing pointing{Angle::from_degrees(values[0]), Angle::from_degrees(values[1]),
                          Angle::from_degrees(values[2])};
  try {
    return PointedRow{width == 4 ? Rotation::from_quaternion(Quaternion::from_xyzw(
                                       values[3], values[4], values[5], values[6]))
                                 : Rotation::from_matrix(
                                       Eigen::Matrix<double, 3, 3, Eigen::RowMajor>(&values[3])),
                      pointing};
  } catch (const Error&) {
    return std::nullopt;  // It is no rotation, and cleaning will count it.
  }
}

}  // namespace

Settings settings_of_clock(const Clock& clock) {
  Settings settings;
  settings["mjdref"] = fmt::format("{}+{}", clock.epoch.mjd, clock.epoch.seconds / 86400.0);
  settings["time_scale"] = to_string(clock.scale);
  if (clock.scale == TimeScale::utc)
    settings["utc_seconds"] = clock.skips_leap_seconds ? "calendar" : "elapsed";
  return settings;
}

Names csv_attitude_columns(const Table& table) {
  for (const std::string_view list : {"qx,qy,qz,qw", "m11,m12,m13,m21,m22,m23,m31,m32,m33"}) {
    if (Names names = split(list, ','); has_columns(table, names)) return names;
  }
  return {};
}

Names csv_angle_columns(const Table& table) {
  for (const Names& names :
       {Names{"ra", "dec", "roll"}, Names{"pointing_ra", "pointing_dec", "pointing_roll"}}) {
    if (has_columns(table, names)) return names;
  }
  return {};
}

CsvSurvey survey_csv(const Table& table, bool with_clock, const LoadOptions& options) {
  const Clock dates = clock_for_dates(TimeScale::utc, options.leap_seconds.value());
  std::vector<Field> fields = find_fields(table, {"flags", "time"}, 2);
  const auto utc = with_clock ? table.find_column("utc") : std::nullopt;
  if (utc)
    fields.push_back({*utc, 0, [&dates](std::string_view text) { return dates.from_utc(text); }});
  const std::size_t first_of_attitude = fields.size();
  const Names angles = csv_angle_columns(table);
  const Names attitude = csv_attitude_columns(table);
  if (!attitude.empty() && !angles.empty()) {
    append(fields, find_fields(table, angles, 3));
    append(fields, find_fields(table, attitude, attitude.size()));
  }

  // Some hundreds of rows with an answer show the instrument, and reading then checks all of them.
  const std::size_t stride = table.rows / 500 + 1;
  std::vector<std::optional<PointedRow>> spread(table.rows / stride + 1);
  std::vector<Flags> flags(table.rows);
  std::vector<DatedRow> dated(utc ? table.rows : 0);
  table.read(fields, {}, [&](const Block& block) {
    for (std::size_t i = 0; i < block.rows; ++i) {
      const std::size_t row = block.first_row + i;
      const double bits = block.field(0)[i];
      flags[row] =
          static_cast<Flags>(std::abs(bits) < 0x1p32 ? static_cast<std::int64_t>(bits) : 0);
      if (utc) dated[row] = {block.field(1)[i], block.field(2)[i]};
      if (fields.size() > first_of_attitude && !spread[row / stride])
        spread[row / stride] = pointed_row(block, first_of_attitude, attitude.size(), i);
    }
  });

  std::erase_if(dated, [](const DatedRow& row) { return !std::isfinite(row.time + row.date); });
  std::vector<PointedRow> pointed;
  for (const std::optional<PointedRow>& row : spread) {
    if (row) pointed.push_back(*row);
  }
  CsvSurvey survey{.instrument = recover_instrument(pointed)};
  survey.clock = recover_clock(dated, dates, table.place, survey.is_spice_et);
  for (const Flags bits : flags) {
    survey.is_on_sky = survey.is_on_sky && (bits & flag::no_sky) == 0;
    survey.has_no_answer.push_back((bits & flag::no_answer) != 0);
  }
  return survey;
}

}  // namespace attitude::detail
