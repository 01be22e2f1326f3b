#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

#include "attitude/io/event_file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Turns two columns of an event table into unit vectors.
class EventDirections {
 public:
  /// The events' directions in the instrument. The result has no fields if the user names no
  /// columns, and the table lacks those that the profile names.
  static EventDirections in_instrument(const Table& table, const EventColumns& columns,
                                       const Profile& profile);
  /// Their directions in ICRS: from the columns `sky`, which are angles or pixels with a WCS; or,
  /// if those are the usual ones and the table lacks them, from the pixels X and Y.
  static EventDirections on_sky(const Table& table, const EventColumns& columns);

  const std::vector<Field>& fields() const { return fields_; }
  /// A unit vector for each row of a block, in which fields() start at the position `first`.
  std::vector<Eigen::Vector3d> of(const Block& block, std::size_t first) const;

 private:
  enum class Kind { polar, focal_plane, sky, pixels };

  EventDirections() = default;
  EventDirections(const Table& table, const std::vector<std::string>& names, Kind kind,
                  std::string_view flag);
  void take_tangent_plane(const Table& table);

  Kind kind_ = Kind::polar;
  std::vector<Field> fields_;
  std::array<double, 2> degrees_per_unit_ = {1.0, 1.0};
  double focal_length_ = 0.0;
  // For pixels on a tangent plane: those of its centre, and as columns east, north and the centre.
  std::array<double, 2> centre_pixels_ = {0.0, 0.0};
  Eigen::Matrix3d plane_ = Eigen::Matrix3d::Identity();
};

}  // namespace attitude::detail
