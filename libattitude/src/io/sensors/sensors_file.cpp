#include "io/sensors/sensors_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/io/solve.hpp"
#include "attitude/sky/direction.hpp"
#include "core/lists.hpp"
#include "io/bytes/hashes.hpp"
#include "io/bytes/output_file.hpp"
#include "io/bytes/text_file.hpp"
#include "io/settings/toml_settings.hpp"

namespace attitude {
namespace detail {
namespace {

constexpr std::string_view sensors_hint =
    "A sensors file is TOML in UTF-8, with [gyro] and then [[tracker]] or [[direction]].";

std::string text_of_node(const toml::node& node) {
  if (const toml::array* const items = node.as_array()) {
    Names texts;
    texts.reserve(items->size());
    for (const toml::node& item : *items) texts.push_back(text_of_node(item));
    return join(texts, ",");
  }
  return node.is_number() ? fmt::format("{}", node.value_or(0.0)) : node.value_or(std::string());
}

// One table of the sensors file. Each key that is asked for is known; the others must be settings.
class SensorsEntry {
 public:
  SensorsEntry(const toml::node& node, std::filesystem::path file, std::string heading, Names keys)
      : table_(node.as_table()),
        file_(std::move(file)),
        heading_(std::move(heading)),
        keys_(std::move(keys)) {
    if (table_ == nullptr)
      refuse(node, fmt::format("write {} as a heading, with its keys below it", heading_));
  }

  [[noreturn]] void refuse(const toml::node& node, std::string_view why) const {
    throw UsageError(fmt::format("{}, line {}: {}", file_.string(), node.source().begin.line, why));
  }
  [[noreturn]] void refuse(std::string_view why) const {
    refuse(*table_, fmt::format("{} {}", heading_, why));
  }

  bool has(std::string_view key) const { return table_->contains(key); }
  const toml::node& node(std::string_view key) const {
    if (!has(key)) refuse(fmt::format("needs {}; add it", key));
    return *table_->get(key);
  }

  std::string text(std::string_view key) const {
    if (!node(key).is_string()) refuse(node(key), fmt::format("{} must be text, in quotes", key));
    return text_of_node(node(key));
  }
  Names names(std::string_view key) const { return split(text_of_node(node(key)), ','); }

  std::vector<double> numbers(const toml::node& given, std::string_view key,
                              std::initializer_list<std::size_t> counts,
                              std::string_view wanted) const {
    const auto number = [](const toml::node& one) {
      return one.is_number() ? one.value_or(std::nan("")) : std::nan("");
    };
    std::vector<double> values = {number(given)};
    if (const toml::array* const items = given.as_array()) {
      values.resize(items->size());
      std::transform(items->begin(), items->end(), values.begin(), number);
    }
    if (std::ranges::count(counts, values.size()) == 0 ||
        !std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
      refuse(given, fmt::format("{} must be {}", key, wanted));
    return values;
  }
  double number(std::string_view key) const { return numbers(node(key), key, {1}, "a number")[0]; }
  std::optional<double> any_number(std::string_view key) const {
    return has(key) ? std::optional(number(key)) : std::nullopt;
  }
  Eigen::Vector3d about_axes(std::string_view key) const {
    const std::vector<double> values =
        numbers(node(key), key, {1, 3}, "three numbers, about X, Y and Z, or one for all");
    return values.size() == 1 ? Eigen::Vector3d::Constant(values[0])
                              : Eigen::Vector3d(values.data());
  }

  Rotation mounting() const {
    constexpr std::string_view key = "body_from_sensor";
    if (!has(key)) return {};
    const std::vector<double> q = numbers(node(key), key, {4}, "a quaternion: x, y, z and w");
    const Quaternion mounting = Quaternion::from_xyzw(q[0], q[1], q[2], q[3]);
    constexpr double norm_tolerance = 0.01;
    if (std::abs(mounting.norm() - 1.0) > norm_tolerance)
      refuse(node(key),
             fmt::format("{} has the norm {:.4g}; give a unit quaternion", key, mounting.norm()));
    return Rotation::from_quaternion(mounting);
  }

  // Those of its keys that are settings of a profile, with one of these roles.
  Settings settings(Roles roles) const {
    Names known = keys_;
    for (const SettingRow& row : setting_rows()) {
      if ((row.role & roles) != 0) known.emplace_back(row.info.key);
    }
    Settings found;
    for (const auto& [name, value] : *table_) {
      const std::string key(name.str());
      if (std::ranges::count(known, key) == 0)
        refuse(value, fmt::format("{} is no key of {}; did you mean {}?", excerpt(key), heading_,
                                  nearest_word(key, known)));
      try {
        if (std::ranges::count(keys_, key) == 0) found[key] = setting_from_toml(key, value);
      } catch (const UsageError& error) {
        refuse(value, error.what());
      }
    }
    return found;
  }

  SensorTable table() const {
    SensorTable found{fmt::format("{}, line {}", file_.string(), table_->source().begin.line)};
    const Settings own = settings(role::reading);
    found.input = Input::from_argument((file_.parent_path() / text("file")).string());
    found.input.settings = own;
    for (const auto& [key, value] : *table_)
      found.stated[std::string(key.str())] = text_of_node(value);
    return found;
  }

  // Its name, its lag, and a name that no other sensor has.
  template <class Sensor>
  void describe(const SensorTable& table, Sensor& sensor, std::set<std::string>& names) const {
    sensor.lag = any_number("lag").value_or(0.0);
    const std::string stem = has("name") ? text("name") : table.input.path.filename().string();
    sensor.name = stem;
    for (int number = 2; !names.insert(sensor.name).second; ++number)
      sensor.name = fmt::format("{} ({})", stem, number);
  }

 private:
  const toml::table* table_;
  std::filesystem::path file_;
  std::string heading_;
  Names keys_;
};

void take_gyro_entry(const SensorsEntry& entry, Gyro& gyro) {
  try {
    gyro.measures = parse_gyro_output(text_of_node(entry.node("measures")));
  } catch (const UsageError& error) {
    if (!entry.has("measures")) throw;
    entry.refuse(entry.node("measures"), error.what());
  }
  if (entry.has("axes")) {
    constexpr std::string_view wanted = "a list with three numbers in brackets for each column";
    const toml::array* const axes = entry.node("axes").as_array();
    if (axes == nullptr) entry.refuse(entry.node("axes"), fmt::format("axes must be {}", wanted));
    gyro.axes.clear();
    for (const toml::node& axis : *axes)
      gyro.axes.emplace_back(entry.numbers(axis, "axes", {3}, wanted).data());
  }
  gyro.radians_per_unit = entry.any_number("radians_per_unit").value_or(1.0);
  gyro.angle_random_walk = entry.number("angle_random_walk");
  gyro.rate_random_walk = entry.number("rate_random_walk");
  gyro.wraps_at = entry.any_number("wraps_at");
  gyro.bias_uncertainty = entry.any_number("bias_uncertainty");
  gyro.max_gap = entry.any_number("max_gap");
  if (entry.has("motion_between_rows"))
    gyro.motion_between_rows = entry.about_axes("motion_between_rows");
}

void take_direction_entry(const SensorsEntry& entry, DirectionTable& table,
                          DirectionSensor& sensor) {
  if (entry.has("reference") == entry.has("reference_columns"))
    entry.refuse("needs either reference or reference_columns");
  if (entry.has("noise") == entry.has("noise_column"))
    entry.refuse("needs either noise or noise_column");
  table.columns = entry.names("columns");
  sensor.body_from_sensor = entry.mounting();
  if (entry.has("noise")) {
    sensor.noise = {entry.number("noise")};
  } else {
    table.noise_column = entry.text("noise_column");
  }
  if (entry.has("reference_columns")) {
    table.reference_columns = entry.names("reference_columns");
    return;
  }
  const toml::node& reference = entry.node("reference");
  table.sees_sun = equals_ignoring_case(text_of_node(reference), "sun");
  if (table.sees_sun) return;
  const std::vector<double> values =
      entry.numbers(reference, "reference", {2, 3}, "\"sun\", RA and Dec in degrees, or a vector");
  if (values.size() == 2 && std::abs(values[1]) > 90.0)
    entry.refuse(reference, "the reference's Dec is beyond a pole");
  sensor.reference = {
      values.size() == 3
          ? Eigen::Vector3d(values.data())
          : Direction{Angle::from_degrees(values[0]), Angle::from_degrees(values[1])}.as_vector()};
}

std::vector<SensorsEntry> entries_of(const toml::table& all, const std::filesystem::path& path,
                                     const std::string& kind, Names keys) {
  append(keys, {"file", "name", "lag", "body_from_sensor", "noise"});
  std::vector<SensorsEntry> entries;
  const toml::node* const node = all.get(kind);
  if (node == nullptr) return entries;
  if (!node->is_array_of_tables())
    throw UsageError(
        fmt::format("{0}, line {1}: write [[{2}]], with two brackets, above each {2}'s keys",
                    path.string(), node->source().begin.line, kind));
  entries.reserve(node->as_array()->size());
  for (const toml::node& one : *node->as_array())
    entries.emplace_back(one, path, fmt::format("[[{}]]", kind), keys);
  return entries;
}

// The path that leads from a file in the folder `to` to what `file` names in the folder `from`.
std::string rebased_path(const std::string& file, const std::filesystem::path& from,
                         const std::filesystem::path& to) {
  if (std::filesystem::path(file).is_absolute()) return file;
  const auto whole = [](const std::filesystem::path& path) {
    return std::filesystem::weakly_canonical(std::filesystem::current_path() / path);
  };
  return (whole(from).lexically_proximate(whole(to)) / file).lexically_normal().string();
}

}  // namespace

SensorsFile::SensorsFile(const std::filesystem::path& path) {
  const std::string text = read_toml_text(path);
  hash = hash_text(text);
  const toml::table all = parse_toml(text, path.string(), sensors_hint);
  const SensorsEntry top(all, path, "a sensors file",
                         {"format", "settings", "gyro", "tracker", "direction"});
  try {
    if (top.has("format")) check_toml_format(top.node("format"), sensors_format);
  } catch (const UsageError& error) {
    top.refuse(top.node("format"), error.what());
  }
  top.settings(0);
  if (top.has("settings"))
    settings = SensorsEntry(top.node("settings"), path, "[settings]", {}).settings(~0U);
  if (!top.has("gyro") || !(top.has("tracker") || top.has("direction")))
    throw UsageError(fmt::format("{}: a solution needs a gyro and another sensor. {}",
                                 path.string(), sensors_hint));

  std::set<std::string> names;
  const SensorsEntry of_gyro(top.node("gyro"), path, "[gyro]",
                             {"file", "name", "lag", "columns", "measures", "radians_per_unit",
                              "axes", "angle_random_walk", "rate_random_walk", "wraps_at",
                              "bias_uncertainty", "motion_between_rows", "max_gap"});
  gyro = of_gyro.table();
  gyro.columns = of_gyro.names("columns");
  states_gyro_unit = of_gyro.has("radians_per_unit");
  of_gyro.describe(gyro, sensors.gyro, names);
  take_gyro_entry(of_gyro, sensors.gyro);
  for (const SensorsEntry& entry : entries_of(all, path, "tracker", {})) {
    Tracker& tracker = sensors.trackers.emplace_back();
    entry.describe(trackers.emplace_back(entry.table()), tracker, names);
    tracker.body_from_sensor = entry.mounting();
    tracker.noise = entry.about_axes("noise");
  }
  for (const SensorsEntry& entry : entries_of(
           all, path, "direction", {"columns", "reference", "reference_columns", "noise_column"})) {
    DirectionSensor& sensor = sensors.directions.emplace_back();
    entry.describe(directions.emplace_back(DirectionTable{entry.table()}), sensor, names);
    take_direction_entry(entry, directions.back(), sensor);
  }
}

}  // namespace detail

void write_fitted_sensors(const std::filesystem::path& stated, const SensorFit& fit,
                          const std::filesystem::path& path, bool overwrite) {
  const detail::SensorsFile file(stated);
  if (file.trackers.size() != fit.body_from_trackers.size())
    throw UsageError(fmt::format("{}: this fit is of other sensors", stated.string()));
  std::vector inputs = {stated, file.gyro.input.path};
  for (const detail::SensorTable& table : file.trackers) inputs.push_back(table.input.path);
  for (const detail::SensorTable& table : file.directions) inputs.push_back(table.input.path);
  detail::check_output_path(path, overwrite, inputs);

  toml::table all =
      detail::parse_toml(detail::read_toml_text(stated), stated.string(), detail::sensors_hint);
  const auto entry = [&](toml::node_view<toml::node> node) -> toml::table& {
    toml::table& table = *node.as_table();
    table.insert_or_assign("file", detail::rebased_path(table["file"].value_or(std::string()),
                                                        stated.parent_path(), path.parent_path()));
    return table;
  };
  all.insert_or_assign("format", sensors_format);
  toml::table& gyro = entry(all["gyro"]);
  gyro.insert_or_assign("lag", fit.gyro_lag);
  gyro.insert_or_assign("radians_per_unit", fit.radians_per_unit);
  for (std::size_t k = 0; k < file.trackers.size(); ++k) {
    const auto [x, y, z, w] = fit.body_from_trackers[k].as_quaternion().as_xyzw();
    toml::table& tracker = entry(all["tracker"][k]);
    if (k > 0) tracker.insert_or_assign("body_from_sensor", toml::array{x, y, z, w});
  }
  for (std::size_t k = 0; k < file.directions.size(); ++k) entry(all["direction"][k]);

  std::ostringstream text;
  text << fmt::format("# Written by attitude {}, from {}, with these fitted:\n", version(),
                      detail::excerpt(stated.filename().string()));
  for (const FittedValue& value : fit.values) {
    text << fmt::format(
        "#   {} of {}: {}\n", value.name, detail::excerpt(value.sensor),
        value.is_determined
            ? detail::trim(fmt::format("{:.9g} +- {:.2g} {}", value.value, value.error, value.unit))
            : "not determined, and so as stated");
  }
  text << '\n' << all << '\n';
  detail::write_text_file(path, text.str(), overwrite);
}

}  // namespace attitude
