#include "io/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/row_rule.hpp"
#include "io/settings.hpp"
#include "io/time_axis.hpp"
#include "io/warnings.hpp"

namespace attitude::detail {
namespace {

double degrees_in(const Table& table, const Column& column) {
  const std::string unit = to_upper(column.unit);
  if (unit.empty() || unit.starts_with("DEG")) return 1.0;
  if (unit.starts_with("RAD")) return degrees_per_radian;
  if (unit.starts_with("ARCMIN")) return 1.0 / 60.0;
  if (unit.starts_with("ARCSEC")) return 1.0 / 3600.0;
  throw InputError(
      fmt::format("{}: column {} has the unit {}, which is none of deg, rad, arcmin and arcsec",
                  table.place, column.name, excerpt(column.unit)));
}

// FK5 at J2000 is taken as ICRS, as the missions do; they differ by 0.03 arcsec at most.
std::string frame_in_header(const Table& table) {
  std::string system =
      to_upper(table.keyword("RADESYS").value_or(table.keyword("RADECSYS").value_or("")));
  std::string equinox = table.keyword("EQUINOX").value_or("2000");
  if (equinox.starts_with('J')) equinox.erase(0, 1);
  if (system == "ICRS" || ((system.empty() || system == "FK5" || system == "J2000") &&
                           parse_number(equinox) == 2000.0)) {
    return "ICRS";
  }
  if (!table.keyword("EQUINOX")) return system;
  return fmt::format("{}{}equinox {}", system, system.empty() ? "" : " ", equinox);
}

Field field_of_rule(const Table& table, const RowRule& rule) {
  const auto index = table.find_column(rule.column);
  if (!index) {
    throw InputError(
        fmt::format("{}: a validity rule names the column {}, but the table has {}.\nChange it "
                    "with --valid, or drop it with --valid none.",
                    table.place, rule.column, table.list_columns()));
  }
  const Column& column = table.columns[*index];
  if (!column.is_numeric() || (rule.element ? *rule.element >= column.width : column.width != 1)) {
    throw InputError(
        fmt::format("{0}: a validity rule needs one number, but column {1} has the format {2}. "
                    "Name an element as {1}[1].",
                    table.place, column.name, column.format));
  }
  return {*index, rule.element.value_or(0)};
}

// Turns blocks of a table's values into rows of Telemetry.
class RowReader {
 public:
  RowReader(const Layout& layout, const TimeAxis& axis, Telemetry& rows, OwnAngles& angles)
      : layout_(layout),
        axis_(axis),
        rows_(rows),
        angles_(angles),
        convention_{parse_quaternion_order(layout.profile.get("order").value_or("")),
                    parse_quaternion_direction(layout.profile.get("direction").value_or(""))},
        fills_(parse_fill_values(layout.profile.get("fill_values").value_or(""))) {
    const Table& table = *layout.table;
    fields_ = layout.quaternion;
    fields_.push_back(layout.time);
    for (const Field& field : layout.angle_fields) {
      fields_.push_back(field);
      angle_units_.push_back(degrees_in(table, table.columns[field.column]));
    }
    for (const std::string& text : layout.profile.list("valid")) {
      fields_.push_back(field_of_rule(table, rules_.emplace_back(RowRule::parse(text))));
    }
    if (layout.flags) fields_.push_back(*layout.flags);
    if (layout.errors) fields_.push_back(*layout.errors);

    rows.times = large_vector<double>(table.rows);
    rows.quaternions = large_vector<Quaternion>(table.rows);
    angles.degrees = large_vector<double>(table.rows * angle_units_.size());
    if (layout.flags) rows.flags = large_vector<Flags>(table.rows);
    if (layout.errors) rows.errors = large_vector<float>(table.rows);
    if (!rules_.empty() || layout.profile.get("fill_values")) rows.rejections.resize(table.rows);
  }

  const std::vector<Field>& fields() const { return fields_; }
  const QuaternionConvention& convention() const { return convention_; }

  void take(const Block& block) const {
    const std::size_t first = block.first_row;
    for (std::size_t i = 0; i < block.rows; ++i) {
      const std::array stored = {block.field(0)[i], block.field(1)[i], block.field(2)[i],
                                 block.field(3)[i]};
      rows_.quaternions[first + i] = convention_.read(stored);
      rows_.times[first + i] = axis_.seconds(block.field(4)[i]);
      if (!rows_.rejections.empty()) mark_fill(first + i, stored, block.field(4)[i]);
    }
    std::size_t next = 5;
    const auto each_value = [&](auto use) {
      const auto values = block.field(next++);
      for (std::size_t i = 0; i < block.rows; ++i) use(first + i, values[i]);
    };
    const std::size_t width = angle_units_.size();
    for (std::size_t k = 0; k < width; ++k) {
      each_value([&](std::size_t row, double value) {
        angles_.degrees[row * width + k] = value * angle_units_[k];
      });
    }
    for (const RowRule& rule : rules_) {
      each_value([&](std::size_t row, double value) {
        if (!rule.passes(value)) rows_.rejections[row] = Rejection::invalid;
      });
    }
    if (layout_.flags) {
      // What describes a query rather than a sample is worked out afresh.
      each_value([&](std::size_t row, double value) {
        const auto bits =
            static_cast<Flags>(std::abs(value) < 0x1p32 ? static_cast<std::int64_t>(value) : 0);
        rows_.flags[row] = bits & ~(flag::no_answer | flag::near_pole);
      });
    }
    if (layout_.errors) {
      each_value(
          [&](std::size_t row, double value) { rows_.errors[row] = static_cast<float>(value); });
    }
  }

 private:
  void mark_fill(std::size_t row, const std::array<double, 4>& stored, double time) const {
    const auto is = [this](std::size_t field, double value, double fill) {
      const bool single =
          layout_.table->columns[fields_[field].column].type == Column::Type::float32;
      return value == (single ? static_cast<float>(fill) : fill);
    };
    const auto all_are = [&](const std::array<double, 4>& fill) {
      return is(0, stored[0], fill[0]) && is(1, stored[1], fill[1]) && is(2, stored[2], fill[2]) &&
             is(3, stored[3], fill[3]);
    };
    bool filled = std::any_of(fills_.quaternions.begin(), fills_.quaternions.end(), all_are);
    for (const double fill : fills_.numbers) {
      filled |= all_are({fill, fill, fill, fill});
      if (is(4, time, fill)) {
        filled = true;
        rows_.times[row] = std::nan("");  // It says nothing of where the gap is.
      }
    }
    if (filled) rows_.rejections[row] = Rejection::fill_value;
  }

  const Layout& layout_;
  const TimeAxis& axis_;
  Telemetry& rows_;
  OwnAngles& angles_;
  QuaternionConvention convention_;
  FillValues fills_;
  std::vector<RowRule> rules_;
  std::vector<double> angle_units_;
  std::vector<Field> fields_;  // The quaternion, time, angles, rules, flags and errors.
};

}  // namespace

Delivery read_table(const Layout& layout, const LoadOptions& options) {
  const Table& table = *layout.table;
  const Column& time_column = table.columns[layout.time.column];
  if (options.trust == Trust::angles && !layout.angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust. Name them with --pointing-columns, or leave "
                    "out --trust angles.",
                    table.place));
  }
  Delivery delivery;
  InputReport& report = delivery.report;
  report.hdu = table.name.empty() ? std::to_string(table.hdu) : table.name;
  report.rows = table.rows;
  report.profile = layout.profile;
  for (const std::string key : {"TELESCOP", "INSTRUME", "OBS_ID", "OBJECT"}) {
    if (const auto value = table.keyword(key)) report.keywords[key] = *value;
  }

  delivery.has_aberration = table.keyword("ABERRAT") == "T";

  TimeAxis axis = read_time_axis(table, time_column, layout.profile, layout.overrides);
  Telemetry& rows = delivery.parts.emplace_back();
  rows.source = table.place;
  rows.clock = axis.clock;
  rows.frame = frame_in_header(table);
  OwnAngles angles = layout.angles.value_or(OwnAngles());
  const RowReader reader(layout, axis, rows, angles);
  delivery.warnings = table.read(reader.fields(), {options.threads, options.progress},
                                 [&reader](const Block& block) { reader.take(block); });
  check_resolution(table, time_column, rows.times, axis);
  delivery.warnings.insert(delivery.warnings.end(), axis.warnings.begin(), axis.warnings.end());
  const auto dated = std::find_if(rows.times.rbegin(), rows.times.rend(), [&axis](double time) {
    return !axis.clock || axis.clock->has_utc(time);
  });
  if (dated != rows.times.rend()) delivery.calendar_warning = calendar_warning(table, axis, *dated);

  if (layout.angles) {
    const SelfCheckReport& check = report.self_check.emplace(
        self_check(rows, angles,
                   {reader.convention(), layout.profile.instrument(),
                    Angle::from_arcsec(layout.profile.number("check_tolerance").value_or(1.0)),
                    options.trust, layout.profile.cleaning().norm_tolerance, options.threads}));
    report.convention_checked = check.disagreements.rows < check.rows_compared;
    warn_of_self_check(table.place, check, options.trust, delivery.warnings);
  }
  return delivery;
}

}  // namespace attitude::detail
