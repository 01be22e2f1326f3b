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
  /// In the instrument. It has no fields if neither the user nor the profile names columns that are
  /// there.
  static EventDirections in_instrument(const Table& table, const EventColumns& columns,
                                       const Profile& profile);
  static EventDirections on_sky(const Table& table, const EventColumns& columns);

  const std::vector<Field>& fields() const { return fields_; }
  /// `first` is where its fields start among the block's.
  std::vector<Eigen::Vector3d> of(const Block& block, std::size_t first) const;

 private:
  enum class Kind { polar, focal_plane, sky };

  EventDirections() = default;
  EventDirections(const Table& table, const std::vector<std::string>& names, Kind kind,
                  std::string_view flag);

  Kind kind_ = Kind::polar;
  std::vector<Field> fields_;
  std::array<double, 2> degrees_per_unit_ = {1.0, 1.0};
  double focal_length_ = 0.0;
};

}  // namespace attitude::detail
