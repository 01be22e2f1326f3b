#include "io/formats/table/table_reader.hpp"

#include <fmt/format.h>

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/lists.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/formats/table/frame_keywords.hpp"
#include "io/formats/table/header_facts.hpp"
#include "io/formats/table/intervals.hpp"
#include "io/formats/table/time_checks.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

// The unit that the user states, or else the column's own, or else the profile's.
std::optional<double> unit_of(const Table& table, const Field& field,
                              const Setting<double>& setting, double (*parse)(std::string_view)) {
  const Column& column = table.columns[field.column];
  try {
    return setting
        .or_header(
            [&] { return column.unit.empty() ? std::nullopt : std::optional(parse(column.unit)); })
        .get();
  } catch (const UsageError& error) {
    throw InputError(fmt::format("{}: column {}: {}.\nState it with {}.", table.place, column.name,
                                 error.what(), flag_of(setting.key())));
  }
}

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

// The quaternion of a matrix, with the matrix's distance from a rotation as its distance from unit
// norm. Cleaning then drops, counts and reports a bad matrix as it does a bad quaternion.
Quaternion quaternion_of_matrix(const Eigen::Matrix3d& matrix) {
  if (!matrix.allFinite() || matrix.isZero(0.0))
    return Quaternion::from_xyzw(0.0, 0.0, 0.0, matrix.sum());
  const double error =
      (matrix.transpose() * matrix - Eigen::Matrix3d::Identity()).cwiseAbs().maxCoeff() / 2.0;
  constexpr double beyond_repair = 0.1;
  if (!(error < beyond_repair) || matrix.determinant() < 0.0) {
    // The norm is that of a column, so that a message can suggest the scale of counts.
    const double norm = matrix.col(0).norm();
    return Quaternion::from_xyzw(0.0, 0.0, 0.0, std::abs(norm - 1.0) > beyond_repair ? norm : 2.0);
  }
  return Rotation::from_matrix(matrix, 1.0).as_quaternion() * (error < 1e-14 ? 1.0 : 1.0 + error);
}

// Turns blocks of a table's values into rows of Telemetry.
class RowReader {
 public:
  RowReader(const Layout& layout, const TimeAxis& axis, Telemetry& rows, OwnAngles& angles)
      : layout_(layout),
        axis_(axis),
        rows_(rows),
        angles_(angles),
        fills_(layout.settings.fill_values.value_or({})),
        rules_(layout.settings.valid.value_or({})) {
    const Table& table = layout.table;
    const SettingValues& settings = layout.settings;
    if (layout.attitude.size() == 4) convention_.order = *settings.order;
    if (!layout.attitude.empty()) {
      convention_.direction = *settings.direction;
      scale_ = *settings.quaternion_scale;
    }
    fields_ = layout.attitude;
    append(fields_, axis.fields);
    for (const Field& field : layout.angle_fields) {
      fields_.push_back(field);
      angle_units_.push_back(unit_of(table, field, settings.angle_unit, degrees_in).value_or(1.0));
    }
    for (const Field& field : layout.rates) {
      fields_.push_back(field);
      const auto unit = unit_of(table, field, settings.rate_unit, degrees_per_second_in);
      if (!unit)
        throw ConventionError(fmt::format(
            "{}: the rates have no unit.\nAdd --rate-unit deg/s or rad/s.", table.place));
      rate_units_.push_back(*unit * radians_per_degree);
    }
    for (const RowRule& rule : rules_) fields_.push_back(field_of_rule(table, rule));
    if (layout.flags) fields_.push_back(*layout.flags);
    if (layout.errors) fields_.push_back(*layout.errors);

    rows.times = large_vector<double>(table.rows);
    rows.quaternions = large_vector<Quaternion>(table.rows);
    angles.degrees = large_vector<double>(table.rows * angle_units_.size());
    if (!layout.rates.empty()) rows.rates = large_vector<Eigen::Vector3d>(table.rows);
    if (layout.flags) rows.flags = large_vector<Flags>(table.rows);
    if (layout.errors) rows.errors = large_vector<float>(table.rows);
    if (!rules_.empty() || settings.fill_values) rows.rejections.resize(table.rows);
  }

  const std::vector<Field>& fields() const { return fields_; }
  const QuaternionConvention& convention() const { return convention_; }

  void take(const Block& block) const {
    const std::size_t first = block.first_row;
    const std::size_t time_field = layout_.attitude.size();
    axis_.seconds(block, time_field, std::span(rows_.times).subspan(first));
    if (time_field == 4) take_quaternions(block);
    if (time_field == 9) take_matrices(block);
    for (std::size_t i = 0; i < block.rows && !rows_.rejections.empty(); ++i)
      mark_fill(first + i, block, i);
    std::size_t next = time_field + axis_.fields.size();
    const auto each_value = [&](auto use) {
      const auto values = block.field(next++);
      for (std::size_t i = 0; i < block.rows; ++i) use(first + i, values[i]);
    };
    const std::size_t width = angle_units_.size();
    for (std::size_t k = 0; k < width; ++k) {
      each_value([&](std::size_t row, double value) {
        if (k == 0) fetch_ahead(&angles_.degrees[row * width]);
        angles_.degrees[row * width + k] = value * angle_units_[k];
      });
    }
    for (Eigen::Index k = 0; k < std::ssize(rate_units_); ++k) {
      each_value(
          [&](std::size_t row, double value) { rows_.rates[row][k] = value * rate_units_[k]; });
    }
    for (std::size_t i = 0; i < block.rows && !rate_units_.empty(); ++i)
      clear_filled_rate(first + i, block, i, next - rate_units_.size());
    for (const RowRule& rule : rules_) {
      each_value([&](std::size_t row, double value) {
        if (!rule.passes(value)) rows_.rejections[row] = Rejection::invalid;
      });
    }
    if (layout_.flags) {
      // Flags that describe an answer rather than a sample are dropped, and worked out afresh.
      each_value([&](std::size_t row, double value) {
        const auto bits =
            static_cast<Flags>(std::abs(value) < 0x1p32 ? static_cast<std::int64_t>(value) : 0);
        rows_.flags[row] = bits & ~(flag::no_answer | flag::near_pole | flag::no_sky);
      });
    }
    if (layout_.errors) {
      each_value(
          [&](std::size_t row, double value) { rows_.errors[row] = static_cast<float>(value); });
    }
  }

 private:
  void take_quaternions(const Block& block) const {
    for (std::size_t i = 0; i < block.rows; ++i) {
      Quaternion& q = rows_.quaternions[block.first_row + i];
      fetch_ahead(&q);
      q = convention_.read({block.field(0)[i] * scale_, block.field(1)[i] * scale_,
                            block.field(2)[i] * scale_, block.field(3)[i] * scale_});
    }
  }

  void take_matrices(const Block& block) const {
    for (std::size_t i = 0; i < block.rows; ++i) {
      Eigen::Matrix3d matrix;
      for (int k = 0; k < 9; ++k) matrix(k / 3, k % 3) = block.field(k)[i] * scale_;
      rows_.quaternions[block.first_row + i] =
          convention_.read(quaternion_of_matrix(matrix).as_xyzw());
    }
  }

  bool holds(const Block& block, std::size_t field, std::size_t i, double fill) const {
    const bool single = layout_.table.columns[fields_[field].column].type == Column::Type::float32;
    return block.field(field)[i] == (single ? static_cast<float>(fill) : fill);
  }

  // The sample stays, without a rate. A rate of 0 is too common to mean that there is none.
  void clear_filled_rate(std::size_t row, const Block& block, std::size_t i,
                         std::size_t first_field) const {
    for (const double fill : fills_.numbers) {
      for (std::size_t k = 0; k < rate_units_.size() && fill != 0.0; ++k) {
        if (holds(block, first_field + k, i, fill)) rows_.rates[row].setConstant(std::nan(""));
      }
    }
  }

  void mark_fill(std::size_t row, const Block& block, std::size_t i) const {
    const auto is = [&](std::size_t field, double fill) { return holds(block, field, i, fill); };
    const std::size_t time_field = layout_.attitude.size();
    const auto all_are = [&](const std::array<double, 4>& fill) {
      return time_field == 4 && is(0, fill[0]) && is(1, fill[1]) && is(2, fill[2]) &&
             is(3, fill[3]);
    };
    bool filled = std::any_of(fills_.quaternions.begin(), fills_.quaternions.end(), all_are);
    for (const double fill : fills_.numbers) {
      // The attitude is in the quaternion or the matrix, or else in the angles after the time.
      const std::size_t first = time_field > 0 ? 0 : axis_.fields.size();
      bool is_all = true;
      for (std::size_t k = 0; k < (time_field > 0 ? time_field : angle_units_.size()); ++k)
        is_all &= is(first + k, fill);
      filled |= is_all;
      if (is(time_field, fill)) {
        filled = true;
        rows_.times[row] = std::nan("");  // A filled time does not say where the gap is.
      }
    }
    if (filled) rows_.rejections[row] = Rejection::fill_value;
  }

  const Layout& layout_;
  const TimeAxis& axis_;
  Telemetry& rows_;
  OwnAngles& angles_;
  FillValues fills_;
  std::vector<RowRule> rules_;
  QuaternionConvention convention_;
  double scale_ = 1.0;
  std::vector<double> angle_units_;
  std::vector<double> rate_units_;
  // In this order: the attitude, time, angles, rates, rules, flags and errors.
  std::vector<Field> fields_;
};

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

void use_angles_alone(const Layout& layout, const OwnAngles& angles, Telemetry& rows) {
  // Angles that all stay within 2 pi could be radians.
  const auto is_small = [](double degrees) { return !(std::abs(degrees) > 6.3); };
  if (!unit_of(layout.table, layout.angle_fields[0], layout.settings.angle_unit, degrees_in) &&
      std::all_of(angles.degrees.begin(), angles.degrees.end(), is_small)) {
    throw ConventionError(fmt::format(
        "{}: {} have no unit, and could be degrees or radians.\nAdd --angle-unit deg or rad.",
        rows.source, angles.columns));
  }
  quaternions_from_angles(rows, angles, layout.settings.instrument());
  if (angles.kind == OwnAngles::Kind::euler &&
      layout.settings.direction.get() == QuaternionDirection::sky_to_body) {
    for (Quaternion& q : rows.quaternions) q = q.conjugate();
  }
}

// The fastest that the attitude moves from one row to the next, in a second.
double fastest_arcsec(const Telemetry& rows) {
  double fastest = 0.0;
  for (std::size_t i = 1; i < rows.times.size(); ++i) {
    const Quaternion& from = rows.quaternions[i - 1];
    const Quaternion& to = rows.quaternions[i];
    const double rate = 2.0 * arc_between(from / from.norm(), to / to.norm()).norm() /
                        (rows.times[i] - rows.times[i - 1]);
    if (std::isfinite(rate)) fastest = std::max(fastest, std::abs(rate));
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
      found.push_back(fmt::format("{} (up to {:.3g} {})", column.name, largest[k], column.unit));
  }
  if (found.empty()) return;
  diagnostics.push_back(
      {"unapplied_columns",
       fmt::format("{}: the corrections in {} are not applied: the angles are those of the body, "
                   "not of the detector",
                   table.place, join(found))});
}

}  // namespace

Contribution read_table(const Layout& layout, const LoadOptions& options) {
  const Table& table = layout.table;
  const SettingValues& settings = layout.settings;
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
  report.profile = settings.profile();
  if (layout.attitude.empty()) report.profile.set("quaternion", "none");

  TimeAxis axis = read_time_axis(table, layout.time, settings, options.leap_seconds.value());
  if (layout.stop.empty()) allow_for_bins(table, settings, axis);
  Telemetry& rows = found.parts.emplace_back(Telemetry{.clock = axis.clock,
                                                       .frame = frame_of(layout, axis.diagnostics),
                                                       .source = table.place,
                                                       .facts = facts_in_header(table)});
  OwnAngles angles = layout.angles.value_or(OwnAngles());
  const RowReader reader(layout, axis, rows, angles);
  found.diagnostics = table.read(reader.fields(), {options.threads, options.progress},
                                 [&reader](const Block& block) { reader.take(block); });
  report.fails_checksum = std::ranges::count(found.diagnostics, "checksum", &Diagnostic::code) > 0;
  check_resolution(table, rows.times, axis);
  check_day_numbers(table, settings, rows.times, axis);
  const auto dated = std::find_if(rows.times.rbegin(), rows.times.rend(), [&axis](double time) {
    return !axis.clock || axis.clock->has_utc(time);
  });
  if (dated != rows.times.rend()) check_dates(table, *dated, axis);
  check_leap_days(table, rows.times, axis);
  if (layout.attitude.empty()) use_angles_alone(layout, angles, rows);
  if (axis.doubtful_shift != 0.0)
    check_bins(table, fastest_arcsec(rows), *settings.check_tolerance, axis);
  append(found.diagnostics, axis.diagnostics);
  check_unapplied_columns(layout, found.diagnostics);

  if (!layout.attitude.empty() && layout.angles) {
    if (layout.angle_fields.empty()) take_axes_from_header(layout, axis, rows, angles);
    const SelfCheckReport& check = report.self_check.emplace(self_check(
        rows, angles,
        {reader.convention(), settings.instrument(), Angle::from_arcsec(*settings.check_tolerance),
         options.trust, *settings.norm_tolerance, options.threads}));
    report.convention_checked = check.confirms_convention;
    diagnose(check, table.place, options.trust, found.diagnostics);
  }
  if (!layout.stop.empty())
    hold_over_intervals(
        table, read_time_axis(table, layout.stop, settings, options.leap_seconds.value()), rows);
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
                return read_table(layout_of(*table, settings), job.options);
              },
          .roles = role::reading};
}

}  // namespace attitude::detail
