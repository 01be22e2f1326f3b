// What a record holds of its orbit, in Record::orbit and among its settings.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/store/record.hpp"
#include "io/load/held_orbit.hpp"

namespace attitude::pipeline {

/// The setting that says where a product's orbit is from. A product that uses none does not have
/// it.
inline constexpr const char* orbit_key = "orbit";
inline constexpr const char* orbit_from_sources = "sources";
inline constexpr const char* orbit_from_inputs = "own";
/// Settings that start so are those of [set.orbit].
inline constexpr const char* orbit_settings_prefix = "orbit.";
/// Settings that start so hold the Earth's orientation, and the day's MJD follows.
inline constexpr const char* earth_prefix = "earth.";

/// Files that are added later are used where they overlap earlier ones.
void add_orbit_file(Record& record, const Ingredient& file);
/// The tables and OEMs, in that order. Their priorities are their places in it.
std::vector<Ingredient> orbit_files_of(const Record& record);

/// A record holds the lines of the sets that it uses, so that a file of TLEs can grow without
/// touching it. The name of the file is only for the provenance.
void add_element_set(Record& record, std::string_view lines, const Ingredient& origin);
/// Likewise it holds the values of its own days.
void add_earth_orientation(Record& record, std::span<const EarthOrientation::Day> days,
                           const Ingredient& origin);
/// Throws InputError.
std::vector<EarthOrientation::Day> earth_days_of(const Settings& settings);

/// The settings with which orbit files are read, from those of a configuration or a record.
Settings orbit_reading_settings(const Settings& settings);
/// All but the paths of the tables and OEMs. Throws InputError.
detail::HeldOrbit held_orbit_of(const Record& record);

/// A sentence for each way in which the orbits of two records differ.
std::vector<std::string> changed_orbit(const Record& old, const Record& next);

}  // namespace attitude::pipeline
