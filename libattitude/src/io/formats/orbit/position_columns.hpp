// Which columns of a table hold positions and velocities, and what their headings say of them.
#pragma once

#include <string>

#include "io/settings/parsers.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// What a heading such as "pos_x_ecef_km" or "VX (m/s)" is made of.
struct PositionHeading {
  std::string name;   ///< In capitals, without the rest and without separators: "POSX".
  std::string frame;  ///< As frame_name() gives it. Empty if it names none; "ECI" is none.
  std::string unit;   ///< Empty if it names none.

  explicit PositionHeading(const Column& column);
};

enum class StatePart { position, velocity };

/// Each set of columns whose names plainly say that they hold this: one of three values, or three
/// of one.
std::vector<Names> obvious_columns(const Table& table, StatePart part);

}  // namespace attitude::detail
