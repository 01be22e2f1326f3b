// The extension module libattitude._core. It is private: the Python layer gives it C-ordered native
// doubles of the right shapes, and makes the public types of what it returns.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <span>

#include "core/watch.hpp"

namespace attitude::python {

namespace py = pybind11;
using py::literals::operator""_a;

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

inline std::span<const double> values_of(const Doubles& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

/// A Progress that runs Python's signal handlers now and then, and throws what they raise. It is
/// empty on any thread but the main one, where Python runs no handlers.
Progress signal_checker();

/// Calls `work`, which must touch no Python object, while other Python threads run. Ctrl-C stops
/// it.
template <class Work>
auto unlocked(const Work& work) {
  const detail::Watch watch(signal_checker());
  const py::gil_scoped_release release;
  return work();
}

void bind_geometry(py::module_& module);
void bind_tracks(py::module_& module);
void bind_files(py::module_& module);
void bind_aspect(py::module_& module);
void bind_exposure(py::module_& module);
void bind_comparison(py::module_& module);
void bind_composition(py::module_& module);

}  // namespace attitude::python
