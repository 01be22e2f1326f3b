#include "io/formats/table/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/table/frame_keywords.hpp"
#include "io/formats/table/header_facts.hpp"
#include "io/formats/table/intervals.hpp"
#include "io/formats/table/row_reader.hpp"
#include "io/formats/table/time_checks.hpp"
#include "series/check_parts.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

std::string frame_of(const Layout& layout, Diagnostics& diagnostics) {
  const auto in_header = [&] {
    return frame_in_header(layout.table, layout.angle_fields, diagnostics);
  };
  const auto frame = layout.settings.frame.or_header(in_header);
  if (frame.origin() == Origin::header) return *frame;
  // "none" removes the profile's frame, and leaves the header's.
  if (!frame && frame.is_forced()) return in_header().value_or("ICRS");
  return frame_name(frame.value_or("ICRS"));
}

// Keywords give the axes at one moment, so only the rows of that moment can be compared. The others
// get NaN.
void take_axes_from_header(const Layout& layout, const TimeAxis& axis, const Telemetry& rows,
                           OwnAngles& angles) {
  const Table& table = layout.table;
  const double moment = table.number(to_upper(*layout.settings.axis_time)).value_or(std::nan(""));
  std::vector<double> values;
  for (const std::string& key : split(angles.columns, ','))
    values.push_back(table.number(to_upper(key)).value());
  for (const double time : rows.times) {
    const bool is_then = std::abs(time - axis.seconds(moment)) < 1e-3;
    for (const double value : values) angles.degrees.push_back(is_then ? value : std::nan(""));
  }
}

bool has_inverse_angles(const Layout& layout, const OwnAngles& angles) {
  return angles.kind == OwnAngles::Kind::euler &&
         layout.settings.direction.get() == QuaternionDirection::sky_to_body;
}

void take_angles_alone(const OwnAngles& angles, const std::optional<Instrument>& instrument,
                       bool is_inverse, Telemetry& rows) {
  quaternions_from_angles(rows, angles, instrument);
  if (!is_inverse) return;
  for (Quaternion& q : rows.quaternions) q = q.conjugate();
}

void use_angles_alone(const Layout& layout, const OwnAngles& angles, Telemetry& rows) {
  // Angles that all stay within 2 pi could be radians.
  const auto is_small = [](double degrees) { return !(std::abs(degrees) > 6.3); };
  if (!unit_of(layout.table, layout.angle_fields[0], layout.settings.angle_unit, degrees_in) &&
      std::all_of(angles.degrees.begin(), angles.degrees.end(), is_small)) {
    throw ConventionError(fmt::format(
        "{}: {} have no unit, and could be degrees or radians.\nAdd --angle-unit deg or rad.",
        rows.source, angles.columns));
  }
  take_angles_alone(angles, layout.settings.instrument(), has_inverse_angles(layout, angles), rows);
}

// The fastest that the attitude moves from one row to the next, in a second.
double fastest_arcsec(const Telemetry& rows, const std::optional<TimeSpan>& window) {
  double fastest = 0.0;
  for (std::size_t i = 1; i < rows.times.size(); ++i) {
    const Quaternion& from = rows.quaternions[i - 1];
    const Quaternion& to = rows.quaternions[i];
    const double rate = 2.0 * arc_between(from / from.norm(), to / to.norm()).norm() /
                        (rows.times[i] - rows.times[i - 1]);
    if (std::isfinite(rate) && is_counted(window, rows.times[i]))
      fastest = std::max(fastest, std::abs(rate));
  }
  return fastest * arcsec_per_radian;
}

void check_unapplied_columns(const Layout& layout, Diagnostics& diagnostics) {
  const Table& table = layout.table;
  std::vector<Field> fields;
  for (const std::string& name : layout.settings.unapplied_columns.peek()) {
    for (const Field& field : find_fields(table, {name}, 1)) fields.push_back(field);
  }
  if (fields.empty()) return;
  layout.settings.unapplied_columns.get();  // This marks it as applied.
  std::vector<double> largest(fields.size());
  table.read(fields, {}, [&largest](const Block& block) {
    for (std::size_t k = 0; k < largest.size(); ++k) {
      for (const double value : block.field(k)) largest[k] = std::max(largest[k], std::abs(value));
    }
  });
  std::vector<std::string> found;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const Column& column = table.columns[fields[k].column];
    if (largest[k] > 0.0)
      found.push_back(fmt::format("{} (up to {:.3g}{})", column.name, largest[k],
                                  column.unit.empty() ? "" : " " + column.unit));
  }
  if (found.empty()) return;
  diagnostics.push_back(
      {"unapplied_columns",
       fmt::format("{}: the corrections in {} are not applied: the angles are those of the body, "
                   "not of the detector",
                   table.place, join(found))});
}

// The report and the one part, still without rows.
Contribution begin_reading(const Layout& layout, const LoadOptions& options, TimeAxis& axis) {
  const Table& table = layout.table;
  if (options.trust == Trust::angles && !layout.angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust. Name them with --pointing-columns, or leave "
                    "out --trust angles.",
                    table.place));
  }
  Contribution found;
  InputReport& report = found.report;
  report.hdu = table.name.empty() && !table.is_text ? std::to_string(table.hdu) : table.name;
  report.rows = table.rows;
  report.profile = layout.settings.profile();
  if (layout.attitude.empty()) report.profile.set("quaternion", "none");
  axis = read_time_axis(table, layout.time, layout.settings, options.leap_seconds.value());
  if (layout.stop.empty()) allow_for_bins(table, layout.settings, axis);
  found.parts.push_back({.clock = axis.clock,
                         .frame = frame_of(layout, axis.diagnostics),
                         .source = table.place,
                         .facts = facts_in_header(table)});
  return found;
}

void check_last_date(const Table& table, const std::vector<double>& times, TimeAxis& axis) {
  const auto dated = std::find_if(times.rbegin(), times.rend(), [&axis](double time) {
    return !axis.clock || axis.clock->has_utc(time);
  });
  if (dated != times.rend()) check_dates(table, *dated, axis);
}

bool has_self_check(const Layout& layout) { return !layout.attitude.empty() && layout.angles; }

SelfCheckOptions self_check_options(const Layout& layout, const RowReader& reader,
                                    const LoadOptions& options) {
  const SettingValues& settings = layout.settings;
  return {
      reader.convention(), settings.instrument(),    Angle::from_arcsec(*settings.check_tolerance),
      options.trust,       *settings.norm_tolerance, options.threads,
      options.window};
}

bool fails_checksum(const Diagnostics& found) {
  return std::ranges::count(found, "checksum", &Diagnostic::code) > 0;
}

class TableRows : public RowSource {
 public:
  // Gives `found` its sample of the rows.
  TableRows(const Layout& layout, TimeAxis axis, const LoadOptions& options, Contribution& found)
      : layout_(layout),
        axis_(std::move(axis)),
        reader_(layout_, axis_),
        threads_(options.threads),
        sample_angles_(layout.angles.value_or(OwnAngles())) {
    read_sample(found.parts[0]);
    if (layout.attitude.empty()) {
      use_angles_alone(layout, sample_angles_, found.parts[0]);
      instrument_ = layout.settings.instrument();
      is_inverse_ = has_inverse_angles(layout, sample_angles_);
    }
    check_last_date(layout.table, found.parts[0].times, axis_);
    if (axis_.doubtful_shift != 0.0) tolerance_arcsec_ = *layout.settings.check_tolerance;
    check_unapplied_columns(layout, unapplied_);
    if (!has_self_check(layout)) return;
    check_options_ = self_check_options(layout, reader_, options);
    sample_ = found.parts[0];
    std::vector<float> differences;
    found.report.self_check =
        compare_with_angles(found.parts[0], sample_angles_, *check_options_, differences);
    check_ = {.columns = sample_angles_.columns,
              .tolerance_arcsec = check_options_->tolerance.arcsec()};
  }

  std::size_t size() const override { return layout_.table.rows; }

  Telemetry read(const Run& run, const TimeSpan& window, RowFindings& found) const override {
    Telemetry rows{.source = layout_.table.place};
    OwnAngles angles = layout_.angles.value_or(OwnAngles());
    reader_.read({&run, 1}, rows, angles);
    if (layout_.attitude.empty()) take_angles_alone(angles, instrument_, is_inverse_, rows);
    if (axis_.doubtful_shift != 0.0) found.fastest_arcsec = fastest_arcsec(rows, window);
    if (!check_options_) return rows;
    SelfCheckOptions options = *check_options_;
    options.threads = 1;
    options.window = window;
    found.check = compare_with_angles(rows, angles, options, found.differences);
    if (options.trust == Trust::angles)
      found.check.rows_replaced =
          take_attitude_from_angles(rows, angles, options.instrument, window);
    return rows;
  }

  void add(const RowFindings& found) override {
    fastest_arcsec_ = std::max(fastest_arcsec_, found.fastest_arcsec);
    check_.rows_compared += found.check.rows_compared;
    check_.rows_replaced += found.check.rows_replaced;
    check_.worst_arcsec = std::max(check_.worst_arcsec, found.check.worst_arcsec);
    check_.disagreements.append(found.check.disagreements);
    median_.add(found.differences);
  }

  void finish(InputReport& report, Diagnostics& diagnostics) override {
    const Table& table = layout_.table;
    Diagnostics found;
    if (table.keyword("DATASUM")) found = table.read({}, {threads_}, [](const Block& /*block*/) {});
    report.fails_checksum = fails_checksum(found);
    if (axis_.doubtful_shift != 0.0) check_bins(table, fastest_arcsec_, tolerance_arcsec_, axis_);
    append(found, axis_.diagnostics);
    append(found, unapplied_);
    if (check_options_) {
      conclude_self_check(sample_, sample_angles_, *check_options_, median_.arcsec(), check_);
      report.self_check = check_;
      if (!report.is_product) report.convention_checked = check_.confirms_convention;
      diagnose(check_, table.place, check_options_->trust, found);
    }
    diagnostics.insert(diagnostics.begin(), found.begin(), found.end());
  }

 private:
  // Short runs from the first row to the last. They stand for the table wherever a few rows will
  // do: to choose the profile, to judge the rates, and to look for a better convention.
  void read_sample(Telemetry& rows) {
    constexpr std::size_t places = 256;
    constexpr std::size_t together = 4;
    std::vector<Run> runs = {{0, size()}};
    if (size() > places * together) {
      runs.resize(places);
      for (std::size_t k = 0; k < places; ++k) {
        const std::size_t first = (size() - together) * k / (places - 1);
        runs[k] = {first, first + together};
      }
    }
    reader_.read(runs, rows, sample_angles_);
  }

  Layout layout_;
  TimeAxis axis_;
  RowReader reader_;
  int threads_;
  Telemetry sample_;
  OwnAngles sample_angles_;
  std::optional<Instrument> instrument_;  // This and the next are for a table with angles alone.
  bool is_inverse_ = false;
  double tolerance_arcsec_ = 0.0;
  Diagnostics unapplied_;
  std::optional<SelfCheckOptions> check_options_;
  SelfCheckReport check_;
  MedianDifference median_;
  double fastest_arcsec_ = 0.0;
};

}  // namespace

Contribution read_table(const Layout& layout, const LoadOptions& options, ReadMode mode) {
  const Table& table = layout.table;
  const SettingValues& settings = layout.settings;
  TimeAxis axis;
  Contribution found = begin_reading(layout, options, axis);
  InputReport& report = found.report;
  Telemetry& rows = found.parts[0];
  OwnAngles angles = layout.angles.value_or(OwnAngles());
  const RowReader reader(layout, axis);
  found.diagnostics = reader.read_all({options.threads, options.progress}, rows, angles);
  report.fails_checksum = fails_checksum(found.diagnostics);
  check_resolution(table, rows.times, axis);
  check_day_numbers(table, settings, rows.times, axis);
  check_last_date(table, rows.times, axis);
  check_leap_days(table, rows.times, axis);
  if (layout.attitude.empty()) use_angles_alone(layout, angles, rows);
  if (axis.doubtful_shift != 0.0)
    check_bins(table, fastest_arcsec(rows, options.window), *settings.check_tolerance, axis);
  append(found.diagnostics, axis.diagnostics);
  check_unapplied_columns(layout, found.diagnostics);

  if (has_self_check(layout)) {
    if (layout.angle_fields.empty()) take_axes_from_header(layout, axis, rows, angles);
    const SelfCheckOptions check_options = self_check_options(layout, reader, options);
    if (mode == ReadMode::to_hold) found.differences = row_differences(rows, angles, check_options);
    const SelfCheckReport& check =
        report.self_check.emplace(self_check(rows, angles, check_options));
    report.convention_checked = check.confirms_convention;
    diagnose(check, table.place, options.trust, found.diagnostics);
  }
  if (!layout.stop.empty())
    hold_over_intervals(
        table, read_time_axis(table, layout.stop, settings, options.leap_seconds.value()), rows);
  return found;
}

Contribution open_table_rows(const Layout& layout, const LoadOptions& options) {
  const Table& table = layout.table;
  // Rows that hold over intervals, times in float32 and axes in keywords are judged as a whole.
  if (table.is_text || !layout.stop.empty() || (layout.angles && layout.angle_fields.empty()) ||
      table.columns[layout.time[0]].type == Column::Type::float32)
    throw NeedsWholeInput();
  TimeAxis axis;
  Contribution found = begin_reading(layout, options, axis);
  found.rest = std::make_shared<TableRows>(layout, std::move(axis), options, found);
  return found;
}

// It takes any file, so it comes last in the list of formats.
Format table_format() {
  return {.name = "table",
          .description = "a table",
          .recognise = [](const Source&) { return true; },
          .read =
              [](const ReadJob& job) {
                const auto [table, settings] = choose_table_and_settings(job);
                const Layout layout = layout_of(*table, settings);
                return job.mode == ReadMode::in_windows ? open_table_rows(layout, job.options)
                                                        : read_table(layout, job.options, job.mode);
              },
          .roles = role::reading,
          .is_read_in_windows = true};
}

}  // namespace attitude::detail
