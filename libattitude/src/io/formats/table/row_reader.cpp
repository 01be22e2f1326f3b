#include "io/formats/table/row_reader.hpp"

#include <fmt/format.h>

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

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

}  // namespace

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

RowReader::RowReader(const Layout& layout, const TimeAxis& axis)
    : layout_(layout),
      axis_(axis),
      fills_(layout.settings.fill_values.value_or({})),
      has_fills_(static_cast<bool>(layout.settings.fill_values)),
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
      throw ConventionError(
          fmt::format("{}: the rates have no unit.\nAdd --rate-unit deg/s or rad/s.", table.place));
    rate_units_.push_back(*unit * radians_per_degree);
  }
  for (const RowRule& rule : rules_) fields_.push_back(field_of_rule(table, rule));
  if (layout.flags) fields_.push_back(*layout.flags);
  if (layout.errors) fields_.push_back(*layout.errors);
}

Diagnostics RowReader::read_all(const ReadOptions& options, Telemetry& rows,
                                OwnAngles& angles) const {
  make_room(layout_.table.rows, rows, angles);
  return layout_.table.read(
      fields_, options, [&](const Block& block) { take(block, block.first_row, rows, angles); });
}

void RowReader::read(std::span<const Run> runs, Telemetry& rows, OwnAngles& angles) const {
  std::size_t count = 0;
  for (const Run& run : runs) count += run.size();
  make_room(count, rows, angles);
  count = 0;
  for (const Run& run : runs) {
    layout_.table.read(fields_, {.rows = std::pair(run.begin, run.end)}, [&](const Block& block) {
      take(block, count + block.first_row - run.begin, rows, angles);
    });
    count += run.size();
  }
}

void RowReader::make_room(std::size_t count, Telemetry& rows, OwnAngles& angles) const {
  rows.times = large_vector<double>(count);
  rows.quaternions = large_vector<Quaternion>(count);
  angles.degrees = large_vector<double>(count * angle_units_.size());
  if (!layout_.rates.empty()) rows.rates = large_vector<Eigen::Vector3d>(count);
  if (layout_.flags) rows.flags = large_vector<Flags>(count);
  if (layout_.errors) rows.errors = large_vector<float>(count);
  if (!rules_.empty() || has_fills_) rows.rejections.resize(count);
}

void RowReader::take(const Block& block, std::size_t first, Telemetry& rows,
                     OwnAngles& angles) const {
  const std::size_t time_field = layout_.attitude.size();
  axis_.seconds(block, time_field, std::span(rows.times).subspan(first));
  if (time_field == 4) take_quaternions(block, &rows.quaternions[first]);
  if (time_field == 9) take_matrices(block, &rows.quaternions[first]);
  for (std::size_t i = 0; i < block.rows && !rows.rejections.empty(); ++i)
    mark_fill(rows, first + i, block, i);
  std::size_t next = time_field + axis_.fields.size();
  const auto each_value = [&](auto use) {
    const auto values = block.field(next++);
    for (std::size_t i = 0; i < block.rows; ++i) use(first + i, values[i]);
  };
  const std::size_t width = angle_units_.size();
  for (std::size_t k = 0; k < width; ++k) {
    each_value([&](std::size_t row, double value) {
      if (k == 0) fetch_ahead(&angles.degrees[row * width]);
      angles.degrees[row * width + k] = value * angle_units_[k];
    });
  }
  for (Eigen::Index k = 0; k < std::ssize(rate_units_); ++k) {
    each_value([&](std::size_t row, double value) { rows.rates[row][k] = value * rate_units_[k]; });
  }
  for (std::size_t i = 0; i < block.rows && !rate_units_.empty(); ++i)
    clear_filled_rate(rows.rates[first + i], block, i, next - rate_units_.size());
  for (const RowRule& rule : rules_) {
    each_value([&](std::size_t row, double value) {
      if (!rule.passes(value)) rows.rejections[row] = Rejection::invalid;
    });
  }
  if (layout_.flags) {
    // Flags that describe an answer rather than a sample are dropped, and worked out afresh.
    each_value([&](std::size_t row, double value) {
      const auto bits =
          static_cast<Flags>(std::abs(value) < 0x1p32 ? static_cast<std::int64_t>(value) : 0);
      rows.flags[row] = bits & ~(flag::no_answer | flag::near_pole | flag::no_sky | flag::no_orbit);
    });
  }
  if (layout_.errors) {
    each_value(
        [&](std::size_t row, double value) { rows.errors[row] = static_cast<float>(value); });
  }
}

void RowReader::take_quaternions(const Block& block, Quaternion* quaternions) const {
  for (std::size_t i = 0; i < block.rows; ++i) {
    Quaternion& q = quaternions[i];
    fetch_ahead(&q);
    q = convention_.read({block.field(0)[i] * scale_, block.field(1)[i] * scale_,
                          block.field(2)[i] * scale_, block.field(3)[i] * scale_});
  }
}

void RowReader::take_matrices(const Block& block, Quaternion* quaternions) const {
  for (std::size_t i = 0; i < block.rows; ++i) {
    Eigen::Matrix3d matrix;
    for (int k = 0; k < 9; ++k) matrix(k / 3, k % 3) = block.field(k)[i] * scale_;
    quaternions[i] = convention_.read(quaternion_of_matrix(matrix).as_xyzw());
  }
}

bool RowReader::holds(const Block& block, std::size_t field, std::size_t i, double fill) const {
  const bool single = layout_.table.columns[fields_[field].column].type == Column::Type::float32;
  return block.field(field)[i] == (single ? static_cast<float>(fill) : fill);
}

// The sample stays, without a rate. A rate of 0 is too common to mean that there is none.
void RowReader::clear_filled_rate(Eigen::Vector3d& rate, const Block& block, std::size_t i,
                                  std::size_t first_field) const {
  for (const double fill : fills_.numbers) {
    for (std::size_t k = 0; k < rate_units_.size() && fill != 0.0; ++k) {
      if (holds(block, first_field + k, i, fill)) rate.setConstant(std::nan(""));
    }
  }
}

void RowReader::mark_fill(Telemetry& rows, std::size_t row, const Block& block,
                          std::size_t i) const {
  const auto is = [&](std::size_t field, double fill) { return holds(block, field, i, fill); };
  const std::size_t time_field = layout_.attitude.size();
  const auto all_are = [&](const std::array<double, 4>& fill) {
    return time_field == 4 && is(0, fill[0]) && is(1, fill[1]) && is(2, fill[2]) && is(3, fill[3]);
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
      rows.times[row] = std::nan("");  // A filled time does not say where the gap is.
    }
  }
  if (filled) rows.rejections[row] = Rejection::fill_value;
}

}  // namespace attitude::detail
