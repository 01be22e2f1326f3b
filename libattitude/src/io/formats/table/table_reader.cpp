#include "io/formats/table/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/lists.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/formats/table/header_facts.hpp"
#include "io/formats/table/time_axis.hpp"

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

// FK5 at J2000 is taken as ICRS, as the missions do; they differ by 0.03 arcsec at most.
std::optional<std::string> frame_in_header(const Table& table) {
  if (!table.keyword("RADESYS") && !table.keyword("RADECSYS") && !table.keyword("EQUINOX"))
    return std::nullopt;
  const std::string system =
      to_upper(table.keyword("RADESYS").value_or(table.keyword("RADECSYS").value_or("")));
  std::string equinox = table.keyword("EQUINOX").value_or("2000");
  if (equinox.starts_with('J')) equinox.erase(0, 1);
  if (system == "ICRS" || ((system.empty() || system == "FK5" || system == "J2000") &&
                           parse_number(equinox) == 2000.0)) {
    return "ICRS";
  }
  if (!table.keyword("EQUINOX") || is_sky_frame(system)) return frame_name(system);
  return fmt::format("{}{}equinox {}", system, system.empty() ? "" : " ", equinox);
}

std::string frame_of(const Layout& layout) {
  const auto frame = layout.settings.frame.or_header([&] { return frame_in_header(layout.table); });
  if (frame.origin() == Origin::header) return *frame;
  // "none" removes the profile's frame, and leaves the header's.
  return frame ? frame_name(*frame) : frame_in_header(layout.table).value_or("ICRS");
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
    if (!layout.quaternion.empty()) convention_ = {*settings.order, *settings.direction};
    fields_ = layout.quaternion;
    fields_.push_back({layout.time.column, 0, axis.parse});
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
    if (has_split_times()) fields_.push_back({layout.time.column, 1});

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
    const bool is_split = has_split_times();
    const std::size_t first = block.first_row;
    const std::size_t time_field = layout_.quaternion.size();
    for (std::size_t i = 0; i < block.rows; ++i) {
      std::array<double, 4> stored = {0.0, 0.0, 0.0, 1.0};
      if (time_field > 0)
        stored = {block.field(0)[i], block.field(1)[i], block.field(2)[i], block.field(3)[i]};
      fetch_ahead(&rows_.quaternions[first + i]);
      fetch_ahead(&rows_.times[first + i]);
      rows_.quaternions[first + i] = convention_.read(stored);
      rows_.times[first + i] = axis_.seconds(block.field(time_field)[i],
                                             is_split ? block.field(fields_.size() - 1)[i] : 0.0);
      if (!rows_.rejections.empty()) mark_fill(first + i, block, i);
    }
    std::size_t next = time_field + 1;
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
  bool has_split_times() const {
    const Column& column = layout_.table.columns[layout_.time.column];
    return column.is_numeric() && column.width == 2;
  }

  void mark_fill(std::size_t row, const Block& block, std::size_t i) const {
    const auto is = [&](std::size_t field, double fill) {
      const bool single =
          layout_.table.columns[fields_[field].column].type == Column::Type::float32;
      return block.field(field)[i] == (single ? static_cast<float>(fill) : fill);
    };
    const std::size_t time_field = layout_.quaternion.size();
    const auto all_are = [&](const std::array<double, 4>& fill) {
      return time_field > 0 && is(0, fill[0]) && is(1, fill[1]) && is(2, fill[2]) && is(3, fill[3]);
    };
    bool filled = std::any_of(fills_.quaternions.begin(), fills_.quaternions.end(), all_are);
    for (const double fill : fills_.numbers) {
      filled |= time_field == 0 ? is(1, fill) && is(2, fill) && is(3, fill)
                                : all_are({fill, fill, fill, fill});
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
  std::vector<double> angle_units_;
  std::vector<double> rate_units_;
  // In this order: the quaternion, time, angles, rates, rules, flags, errors and the time's
  // fraction.
  std::vector<Field> fields_;
};

// Keywords give the axes at one moment, so only the rows of that moment can be compared.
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
  const Column& time_column = table.columns[layout.time.column];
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
  if (layout.quaternion.empty()) report.profile.set("quaternion", "none");

  TimeAxis axis = read_time_axis(table, layout.time.column, settings, options.leap_seconds.value());
  Telemetry& rows = found.parts.emplace_back(Telemetry{.clock = axis.clock,
                                                       .frame = frame_of(layout),
                                                       .source = table.place,
                                                       .facts = facts_in_header(table)});
  OwnAngles angles = layout.angles.value_or(OwnAngles());
  const RowReader reader(layout, axis, rows, angles);
  found.diagnostics = table.read(reader.fields(), {options.threads, options.progress},
                                 [&reader](const Block& block) { reader.take(block); });
  report.fails_checksum = !found.diagnostics.empty();
  check_resolution(table, time_column, rows.times, axis);
  const auto dated = std::find_if(rows.times.rbegin(), rows.times.rend(), [&axis](double time) {
    return !axis.clock || axis.clock->has_utc(time);
  });
  if (dated != rows.times.rend()) check_dates(table, *dated, axis);
  append(found.diagnostics, axis.diagnostics);
  check_unapplied_columns(layout, found.diagnostics);

  if (layout.quaternion.empty()) {
    use_angles_alone(layout, angles, rows);
  } else if (layout.angles) {
    if (layout.angle_fields.empty()) take_axes_from_header(layout, axis, rows, angles);
    const SelfCheckReport& check = report.self_check.emplace(self_check(
        rows, angles,
        {reader.convention(), settings.instrument(), Angle::from_arcsec(*settings.check_tolerance),
         options.trust, *settings.norm_tolerance, options.threads}));
    report.convention_checked = check.confirms_convention;
    diagnose(check, table.place, options.trust, found.diagnostics);
  }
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
