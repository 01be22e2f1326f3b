// Options come as a dictionary, in which None leaves the default.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/sky/direction.hpp"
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

}  // namespace attitude::python
