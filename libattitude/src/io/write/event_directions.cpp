#include "io/write/event_directions.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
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
  for (std::size_t k = 0; k < 2 && kind != Kind::focal_plane && kind != Kind::pixels; ++k) {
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
  const auto are_pixels = [&table](const std::vector<std::string>& names) {
    const auto column = names.size() == 2 ? table.find_column(names[0]) : std::nullopt;
    return column &&
           table.keyword(fmt::format("TCTYP{}", *column + 1)).value_or("").starts_with("RA---");
  };
  const bool falls_back = columns.sky == EventColumns().sky && !has_columns(table, columns.sky) &&
                          are_pixels({"X", "Y"});
  const std::vector<std::string> names =
      falls_back ? std::vector<std::string>{"X", "Y"} : columns.sky;
  EventDirections directions(table, names, are_pixels(names) ? Kind::pixels : Kind::sky,
                             "--sky-columns");
  if (directions.kind_ == Kind::pixels) directions.take_tangent_plane(table);
  return directions;
}

// The gnomonic projection of a pixel list: Calabretta and Greisen (2002), A&A 395, 1077 (from
// memory).
void EventDirections::take_tangent_plane(const Table& table) {
  const auto key = [this](std::string_view stem, std::size_t k) {
    return fmt::format("{}{}", stem, fields_[k].column + 1);
  };
  const auto refuse = [&table](const std::string& why) {
    throw InputError(fmt::format(
        "{}: its sky pixels cannot be used, as {}.\nGive columns of RA and Dec with --sky-columns.",
        table.place, why));
  };
  const auto number = [&](std::string_view stem, std::size_t k) {
    const std::optional<double> value = table.number(key(stem, k));
    if (!value) refuse(key(stem, k) + " is missing");
    return value.value_or(0.0);
  };
  if (table.keyword(key("TCTYP", 0)) != "RA---TAN" || table.keyword(key("TCTYP", 1)) != "DEC--TAN")
    refuse("they are not RA---TAN and DEC--TAN");
  for (std::size_t k = 0; k < 2; ++k) {
    const auto has_matrix = [&](std::string_view stem) {
      return table.keyword(fmt::format("{}_{}", key(stem, k), fields_[k].column + 1)).has_value();
    };
    if (table.number(key("TCROT", k)).value_or(0.0) != 0.0 ||
        std::ranges::any_of(std::array{"TP", "TPC", "TC", "TCD"}, has_matrix))
      refuse("their WCS has a rotation or a matrix");
    centre_pixels_.at(k) = number("TCRPX", k);
    degrees_per_unit_.at(k) = number("TCDLT", k);
  }
  if (table.number("EQUINOX").value_or(2000.0) != 2000.0) refuse("their EQUINOX is not 2000");
  const Angle ra = Angle::from_degrees(number("TCRVL", 0));
  const Eigen::Vector3d centre = Direction{ra, Angle::from_degrees(number("TCRVL", 1))}.as_vector();
  const Eigen::Vector3d east(-std::sin(ra.radians()), std::cos(ra.radians()), 0.0);
  plane_ << east, centre.cross(east), centre;
}

std::vector<Eigen::Vector3d> EventDirections::of(const Block& block, std::size_t first) const {
  std::vector<Eigen::Vector3d> directions(block.rows);
  for (std::size_t i = 0; i < block.rows; ++i) {
    const double a = (block.field(first)[i] - centre_pixels_[0]) * degrees_per_unit_[0];
    const double b = (block.field(first + 1)[i] - centre_pixels_[1]) * degrees_per_unit_[1];
    if (kind_ == Kind::focal_plane) {
      directions[i] = focal_plane_direction(a, b, focal_length_);
    } else if (kind_ == Kind::pixels) {
      directions[i] =
          (plane_ * Eigen::Vector3d(a * radians_per_degree, b * radians_per_degree, 1.0))
              .normalized();
    } else if (kind_ == Kind::polar) {
      directions[i] = polar_direction(Angle::from_degrees(a), Angle::from_degrees(b));
    } else {
      directions[i] = Direction{Angle::from_degrees(a), Angle::from_degrees(b)}.as_vector();
    }
  }
  return directions;
}

}  // namespace attitude::detail
