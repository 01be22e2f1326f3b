// Options come as a dictionary, in which None leaves the default.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/io/event_file.hpp"
#include "attitude/io/input.hpp"
#include "bindings.hpp"

namespace attitude::python {

using Names = std::vector<std::string>;

template <class T>
std::optional<T> option(const py::dict& options, const char* key) {
  if (!options.contains(key) || options[key].is_none()) return std::nullopt;
  try {
    return options[key].cast<T>();
  } catch (const py::cast_error&) {
    throw py::type_error(std::string(key) + " cannot be " + std::string(py::repr(options[key])));
  }
}

/// From RA and Dec in degrees.
inline std::optional<Direction> place_option(const py::dict& options, const char* key) {
  const auto place = option<std::array<double, 2>>(options, key);
  if (!place) return std::nullopt;
  return Direction{Angle::from_degrees((*place)[0]), Angle::from_degrees((*place)[1])};
}

/// From a place, or from a name such as "sun".
inline std::optional<Target> target_option(const py::dict& options) {
  if (options.contains("target") && py::isinstance<py::str>(options["target"])) {
    const auto text = options["target"].cast<std::string>();
    if (text.find_first_of("0123456789") != std::string::npos) return Direction::parse(text);
    return parse_moving_target(text);
  }
  return place_option(options, "target");
}

/// Fills the two fields that the library's options have for a target.
template <class Options>
void take_target(const py::dict& given, Options& options) {
  const std::optional<Target> target = target_option(given);
  if (!target) return;
  options.target = target->place();
  options.moving_target = target->body();
}

inline std::optional<EulerConvention> euler_option(const py::dict& options) {
  const auto name = option<std::string>(options, "euler");
  return name ? std::optional(EulerConvention::parse(*name)) : std::nullopt;
}

inline std::vector<std::filesystem::path> paths_option(const py::dict& options, const char* key) {
  const Names paths = option<Names>(options, key).value_or(Names());
  return {paths.begin(), paths.end()};
}

inline EventColumns event_columns_option(const py::dict& given) {
  return {option<Names>(given, "polar_columns").value_or(Names()),
          option<Names>(given, "focal_plane_columns").value_or(Names()),
          option<double>(given, "focal_length"),
          option<Names>(given, "sky_columns").value_or(EventColumns().sky)};
}

LoadOptions load_options(const py::dict& given);

inline std::vector<TimeSpan> spans_of(const Doubles& array) {
  const auto ends = values_of(array);
  std::vector<TimeSpan> spans(ends.size() / 2);
  for (std::size_t k = 0; k < spans.size(); ++k) spans[k] = {ends[2 * k], ends[2 * k + 1]};
  return spans;
}

inline std::vector<Input> inputs_of(const Names& paths) {
  std::vector<Input> inputs;
  inputs.reserve(paths.size());
  for (const std::string& path : paths) inputs.push_back(Input::from_argument(path));
  return inputs;
}

}  // namespace attitude::python
