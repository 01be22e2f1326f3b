// From a table's columns to the rows of an orbit, in km and km/s.
#pragma once

#include <functional>
#include <vector>

#include "io/formats/orbit_format.hpp"

namespace attitude::detail {

/// How a table's times are read.
struct PositionTimes {
  std::vector<Field> fields;
  /// Gives the times of a block whose first fields are `fields`.
  std::function<void(const Block&, std::vector<double>&)> convert;
  std::optional<Clock> clock;
};

/// The built-in profile of the mission and the table that the header names, if the table has its
/// columns. With `name`, that profile is taken whatever the header says.
std::optional<Profile> orbit_profile_of(const Table& table, const std::string& name = {});
/// The profile without what it says of its own columns, if the user names others.
Profile profile_for_columns(Profile profile, const Settings& given);
/// The settings with which POSITION and VELOCITY are read from our own product, as FITS or as CSV.
Profile product_positions(const Table& table);

/// Reads the columns that the settings name, or else the obvious ones. Throws ConventionError if
/// those, their units or their frame are in doubt.
OrbitContribution read_positions(const Table& table, const SettingValues& settings,
                                 const PositionTimes& times);

}  // namespace attitude::detail
