#include "archive/store/orbit_record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "base/numbers.hpp"

namespace attitude::pipeline {
namespace {

// The zeros make the keys sort in the order in which they were added.
std::string next_orbit_key(const Record& record, const std::string& stem) {
  std::size_t count = 0;
  for (auto at = record.orbit.lower_bound(stem);
       at != record.orbit.end() && at->first.starts_with(stem); ++at)
    ++count;
  return fmt::format("{}{:04}", stem, count + 1);
}

void add_origin(Record& record, std::string_view format, const Ingredient& origin) {
  record.orbit[fmt::format("{}{} {}", place_prefix, format, origin.hash)] = origin.path;
}

Settings origins_of(const Record& record, std::string_view format) {
  return fields_under(record.orbit, fmt::format("{}{} ", place_prefix, format));
}

}  // namespace

void add_orbit_file(Record& record, const Ingredient& file) {
  const std::string key = next_orbit_key(record, "file ");
  record.orbit[key] = file.hash;
  add_origin(record, "file", file);
}

std::vector<Ingredient> orbit_files_of(const Record& record) {
  Settings paths = origins_of(record, "file");
  std::vector<Ingredient> files;
  for (const auto& [number, hash] : fields_under(record.orbit, "file "))
    files.push_back({hash, paths[hash], static_cast<int>(files.size())});
  return files;
}

void add_element_set(Record& record, std::string_view lines, const Ingredient& origin) {
  const std::string number = next_orbit_key(record, "tle1 ").substr(5);
  const std::size_t end = lines.find('\n');
  record.orbit["tle1 " + number] = lines.substr(0, end);
  record.orbit["tle2 " + number] = lines.substr(end + 1);
  add_origin(record, "tle", origin);
}

void add_earth_orientation(Record& record, std::span<const EarthOrientation::Day> days,
                           const Ingredient& origin) {
  for (const EarthOrientation::Day& day : days) {
    record.settings[fmt::format("{}{}", earth_prefix, day.mjd)] =
        fmt::format("{} {} {}{}", day.ut1_minus_utc, day.x_arcsec, day.y_arcsec,
                    day.is_predicted ? " predicted" : "");
  }
  if (!days.empty()) add_origin(record, "iers", origin);
}

std::vector<EarthOrientation::Day> earth_days_of(const Settings& settings) {
  std::vector<EarthOrientation::Day> days;
  for (const auto& [mjd, text] : fields_under(settings, earth_prefix)) {
    const std::vector<std::string_view> values = detail::words(text);
    if (values.size() < 3) throw InputError("a record of the archive is damaged: " + text);
    days.push_back({stored_number(mjd), stored_number(values[0]), stored_number(values[1]),
                    stored_number(values[2]), values.size() > 3});
  }
  std::ranges::sort(days, {}, &EarthOrientation::Day::mjd);
  return days;
}

Settings orbit_reading_settings(const Settings& settings) {
  Settings reading = fields_under(settings, orbit_settings_prefix);
  for (const auto& [key, value] : fields_under(settings, "settings.")) {
    if (key == "position_frame" && reading.contains("frame")) continue;
    if (key.starts_with("position_") || key.starts_with("velocity_") || key == "utc_seconds")
      reading.emplace(key, value);
  }
  return reading;
}

detail::HeldOrbit held_orbit_of(const Record& record) {
  using From = detail::HeldOrbit::From;
  detail::HeldOrbit held{.earth = EarthOrientation(earth_days_of(record.settings))};
  if (record.settings.contains(orbit_key))
    held.from =
        record.settings.at(orbit_key) == orbit_from_sources ? From::files : From::own_inputs;
  if (held.from == From::files) held.settings = orbit_reading_settings(record.settings);
  Settings second_lines = fields_under(record.orbit, "tle2 ");
  for (const auto& [number, line] : fields_under(record.orbit, "tle1 "))
    held.elements.emplace_back(line, second_lines[number], "a record of the archive");
  for (const char* const format : {"tle", "iers"}) {
    for (const auto& [hash, path] : origins_of(record, format))
      held.origins.push_back({.path = path, .hash = hash, .format = format});
  }
  return held;
}

std::vector<std::string> changed_orbit(const Record& old, const Record& next) {
  std::vector<std::string> reasons;
  const Settings before = origins_of(old, "file");
  const Settings now = origins_of(next, "file");
  for (const auto& [hash, path] : before) {
    if (!now.contains(hash))
      reasons.push_back(fmt::format("the orbit that {} held is no longer used", path));
  }
  for (const auto& [hash, path] : now) {
    if (!before.contains(hash)) reasons.push_back("a new orbit in " + path);
  }
  if (reasons.empty() && fields_under(old.orbit, "file ") != fields_under(next.orbit, "file "))
    reasons.emplace_back("which orbit file wins an overlap has changed");
  if (fields_under(old.orbit, "tle") != fields_under(next.orbit, "tle"))
    reasons.emplace_back("the nearest TLEs have changed");
  return reasons;
}

}  // namespace attitude::pipeline
