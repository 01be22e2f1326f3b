#include "io/write/event_directions.hpp"

#include <fmt/format.h>

#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "io/settings/schema.hpp"

namespace attitude::detail {

EventDirections::EventDirections(const Table& table, const std::vector<std::string>& names,
                                 Kind kind, std::string_view flag)
    : kind_(kind), fields_(find_fields(table, names, 2)) {
  if (fields_.size() != 2) {
    throw InputError(fmt::format("{}: looked for the two columns {}, found {}.\nName them with {}.",
                                 table.place, join(names), table.list_columns(), flag));
  }
  for (std::size_t k = 0; k < 2 && kind != Kind::focal_plane; ++k) {
    const Column& column = table.columns[fields_[k].column];
    try {
      if (!column.unit.empty()) degrees_per_unit_.at(k) = degrees_in(column.unit);
    } catch (const UsageError& error) {
      throw InputError(fmt::format("{}: column {}: {}", table.place, column.name, error.what()));
    }
  }
}

EventDirections EventDirections::in_instrument(const Table& table, const EventColumns& columns,
                                               const Profile& profile) {
  if (columns.focal_length &&
      !(std::abs(*columns.focal_length) > 0.0 && std::isfinite(*columns.focal_length))) {
    throw UsageError("the focal length must be finite, and not 0");
  }
  if (!columns.focal_plane.empty()) {
    if (!columns.focal_length || !columns.polar.empty()) {
      throw UsageError("focal-plane columns need --focal-length, and do not go with polar columns");
    }
    EventDirections directions(table, columns.focal_plane, Kind::focal_plane,
                               "--focal-plane-columns");
    directions.focal_length_ = *columns.focal_length;
    return directions;
  }
  const std::vector<std::string> names =
      columns.polar.empty() ? SettingValues(profile).polar_columns.peek() : columns.polar;
  if (columns.polar.empty() && find_fields(table, names, 2).empty()) return {};
  return {table, names, Kind::polar, "--polar-columns"};
}

EventDirections EventDirections::on_sky(const Table& table, const EventColumns& columns) {
  return {table, columns.sky, Kind::sky, "--sky-columns"};
}

std::vector<Eigen::Vector3d> EventDirections::of(const Block& block, std::size_t first) const {
  std::vector<Eigen::Vector3d> directions(block.rows);
  for (std::size_t i = 0; i < block.rows; ++i) {
    const double a = block.field(first)[i] * degrees_per_unit_[0];
    const double b = block.field(first + 1)[i] * degrees_per_unit_[1];
    if (kind_ == Kind::focal_plane) {
      directions[i] = focal_plane_direction(a, b, focal_length_);
    } else if (kind_ == Kind::polar) {
      directions[i] = polar_direction(Angle::from_degrees(a), Angle::from_degrees(b));
    } else {
      directions[i] = Direction{Angle::from_degrees(a), Angle::from_degrees(b)}.as_vector();
    }
  }
  return directions;
}

}  // namespace attitude::detail
