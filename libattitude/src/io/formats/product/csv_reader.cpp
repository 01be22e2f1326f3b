#include "io/formats/product/csv_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/formats/product/csv_recovery.hpp"
#include "io/formats/table/table_reader.hpp"
#include "series/gaps.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// Every name that our header can have, in its order.
Names csv_header_names() {
  Names chosen = {"quaternion", "ra",     "dec",   "roll",
                  "pointing",   "matrix", "error", "angular_velocity"};
  for (const Quantity& quantity : all_quantities()) {
    if (!quantity.column.empty()) chosen.push_back(quantity.name);
  }
  Names names;
  for (const OutputColumn& column :
       output_columns(chosen, {Coordinates::galactic, Coordinates::ecliptic})) {
    append(names, column.csv_names);
    if (column.content == Content::time) names.emplace_back("utc");
  }
  return names;
}

// A user who says where the attitude or the times are has not asked for our reading of them.
bool has_columns_named(const ReadJob& job, const Table& table) {
  const SettingValues settings(job.options.profile.value_or(Profile()), job.options.settings);
  return settings.quaternion.is_forced() || settings.pointing_columns.is_forced() ||
         settings.euler_columns.is_forced() || settings.axis_columns.is_forced() ||
         settings.time_column.is_forced() || settings.matrix_columns ||
         has_columns(table, settings.quaternion.peek()) ||
         (settings.pointing_columns && !settings.quaternion &&
          has_columns(table, settings.pointing_columns.peek()));
}

// What our columns are, whatever the mission's own files hold.
Settings csv_layout(const Table& table, const CsvSurvey& survey) {
  Settings layout = {{"time_column", "time"},
                     {"time_format", "seconds"},
                     {"frame", survey.is_on_sky ? "ICRS" : "UNKNOWN"}};
  const Names attitude = csv_attitude_columns(table);
  if (attitude.size() == 4) {
    layout.insert(
        {{"quaternion", join(attitude, ",")}, {"order", "xyzw"}, {"direction", "body-to-sky"}});
  } else if (!attitude.empty()) {
    layout.insert({{"matrix_columns", join(attitude, ",")}, {"direction", "body-to-sky"}});
  } else {
    layout.insert(
        {{"pointing_columns", join(csv_angle_columns(table), ",")}, {"angle_unit", "deg"}});
  }
  if (table.find_column("angvel_x"))
    layout.insert({{"rate_columns", "angvel_x,angvel_y,angvel_z"}, {"rate_unit", "rad/s"}});
  return layout;
}

// The user's instrument, or else the one that the angles show, or else +Z.
void settle_csv_instrument(const ReadJob& job, const Table& table, const CsvSurvey& survey,
                           Profile& profile, Diagnostics& diagnostics) {
  const bool is_given = Profile(profile).set(job.options.settings).instrument().has_value();
  const bool has_both = !csv_attitude_columns(table).empty() && !csv_angle_columns(table).empty();
  if (is_given && profile.instrument()) return;
  if (survey.instrument) {
    profile.set(survey.instrument->settings);
  } else {
    profile.set({{"boresight", "+Z"}, {"roll_axis", "+Y"}, {"roll_sense", "east"}});
  }
  if (is_given || !job.options.instruments.empty() || !survey.is_on_sky) return;
  std::string doubt;
  if (survey.instrument && survey.instrument->is_ambiguous) {
    doubt = fmt::format(
        "its roll never changes, so it does not show which way roll is counted. This is taken: {}",
        profile.instrument().value().describe());
  } else if (!survey.instrument && has_both) {
    doubt =
        "its angles are not those of one fixed instrument, as happens with aberration or "
        "realignments. They are not used: RA and Dec are those of +Z, and roll is from +Y";
  } else if (!survey.instrument) {
    doubt =
        "without both quaternions and angles it does not show where the instrument sits on the "
        "body. The boresight is taken to be +Z, and roll to be from +Y";
  }
  if (doubt.empty()) return;
  diagnostics.push_back({"boresight_assumed",
                         fmt::format("{}: {}", table.place, doubt),
                         "For another give {} or {}.",
                         {{"profile"}, {"instrument"}}});
}

// A row without an answer is no faulty sample, but the writer's word that there is a gap.
void turn_empty_rows_into_gaps(Telemetry& rows, const std::vector<bool>& has_no_answer) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < rows.times.size(); ++i) {
    if (has_no_answer[i]) {
      if (std::isfinite(rows.times[i])) rows.breaks.push_back({rows.times[i], rows.times[i]});
      continue;
    }
    if (!rows.rejections.empty()) rows.rejections[kept] = rows.rejections[i];
    copy_row(rows, i, kept++);
  }
  keep_first_rows(rows, kept);
  if (!rows.rejections.empty()) rows.rejections.resize(kept);
}

// CSV has no GTIs. Where evenly spaced rows lack one or two, too few to count as a gap here, there
// may have been a gap all the same.
void warn_of_missing_rows(const Telemetry& rows, Diagnostics& diagnostics) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < rows.times.size(); ++i)
    steps.push_back(rows.times[i] - rows.times[i - 1]);
  if (steps.empty() || !std::ranges::all_of(steps, [](double step) { return step > 0.0; })) return;
  const double cadence = std::ranges::min(steps);
  const auto is_even = [cadence](double step) { return step < 1.001 * cadence; };
  if (2 * static_cast<std::size_t>(std::ranges::count_if(steps, is_even)) < steps.size()) return;
  const std::vector<std::size_t> gaps = find_gaps(rows.times, rows.breaks, {}).open;
  std::size_t count = 0;
  std::optional<TimeSpan> span;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (is_even(steps[i]) || std::ranges::binary_search(gaps, i)) continue;
    if (std::abs(std::remainder(steps[i], cadence)) > 0.001 * cadence) return;  // It is no grid.
    span = {span ? span->start : rows.times[i], rows.times[i + 1]};
    ++count;
  }
  if (count == 0) return;
  diagnostics.push_back(
      {.code = "gaps_unknown",
       .text = fmt::format("{}: rows are missing in {}, and CSV does not say whether that was for "
                           "a gap. They are interpolated across",
                           rows.source, counted(count, "short step")),
       .advice = "To leave them open, give {}.",
       .cures = {{"max_gap", fmt::format("{:.6g}", 1.5 * cadence)}},
       .span = span});
}

// Empty unless the first line has only names of ours, in our order.
Names csv_product_header(const Source& source) {
  std::string_view line = source.start;
  if (line.starts_with(utf8_byte_order_mark)) line.remove_prefix(utf8_byte_order_mark.size());
  if (!line.starts_with("time,")) return {};
  Names header = split(line.substr(0, line.find_first_of("\r\n")), ',');
  const Names known = csv_header_names();
  auto next = known.begin();
  for (const std::string& name : header) {
    next = std::find(next, known.end(), name);
    if (next == known.end()) return {};
    ++next;
  }
  return header;
}

}  // namespace

bool has_csv_product_header(const Source& source) {
  return std::ranges::count(csv_product_header(source), "flags") > 0;
}

bool is_csv_product(const Source& source) {
  const Names header = source.tables.empty() ? csv_product_header(source) : Names();
  const auto has = [&header](const Names& names) {
    return std::ranges::all_of(
        names, [&header](const std::string& name) { return std::ranges::count(header, name) > 0; });
  };
  return has({"flags"}) &&
         (has({"qx", "qy", "qz", "qw"}) || has(split("m11,m12,m13,m21,m22,m23,m31,m32,m33", ',')) ||
          has({"ra", "dec", "roll"}) || has({"pointing_ra", "pointing_dec", "pointing_roll"}));
}

Contribution read_csv_product(const ReadJob& job) {
  const Table& table = *job.source.tables.at(0);
  if (has_columns_named(job, table)) {
    const auto [chosen, settings] = choose_table_and_settings(job);
    return read_table(layout_of(*chosen, settings), job.options, job.mode);
  }
  const bool clock_is_given = job.options.settings.contains("mjdref");
  const CsvSurvey survey = survey_csv(table, !clock_is_given, job.options);
  const Profile given = job.options.profile.value_or(Profile().set("name", "csv"));
  Profile profile =
      Profile().set(with_roles(given.settings(), ~(role::table | role::numbers |
                                                   (survey.clock.empty() ? 0U : role::clock))));
  profile.set(survey.clock).set(csv_layout(table, survey));
  Diagnostics diagnostics;
  settle_csv_instrument(job, table, survey, profile, diagnostics);

  // As in a product, the angles are those of the file's own instrument, whichever is asked for now.
  Profile reading = profile;
  Settings overrides = job.options.settings;
  if (survey.instrument) {
    reading.set("roll_offset", "none");
    reading.set(survey.instrument->settings)
        .set("pointing_columns", join(csv_angle_columns(table), ","));
    overrides = with_roles(overrides, ~role::instrument);
  }
  Layout layout = layout_of(table, SettingValues(reading, overrides, job.used));
  layout.flags = find_fields(table, {"flags"}, 1).at(0);
  if (table.find_column("interp_err")) layout.errors = find_fields(table, {"interp_err"}, 1).at(0);
  Contribution found = read_table(layout, job.options, job.mode);
  if (survey.is_spice_et && !job.options.settings.contains("time_scale"))
    found.parts[0].clock = spice_clock(job.options.leap_seconds.value());
  found.report.profile = profile.set(job.options.settings);
  // An instrument that was found from the angles is bound to agree with them.
  found.report.convention_checked = false;
  append(found.diagnostics, std::move(diagnostics));
  turn_empty_rows_into_gaps(found.parts[0], survey.has_no_answer);
  if (!job.options.max_gap) warn_of_missing_rows(found.parts[0], found.diagnostics);
  return found;
}

}  // namespace attitude::detail
