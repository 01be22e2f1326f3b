// The extension module libattitude._core. It is private: the Python layer gives it C-ordered native
// doubles of the right shapes, and makes the public types of what it returns.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <Eigen/Core>
#include <span>
#include <vector>

#include "core/watch.hpp"

namespace attitude::python {

namespace py = pybind11;
using py::literals::operator""_a;

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

inline std::span<const double> values_of(const Doubles& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

inline std::span<const Eigen::Vector3d> vectors_of(const Doubles& array) {
  static_assert(sizeof(Eigen::Vector3d) == 3 * sizeof(double));
  return {reinterpret_cast<const Eigen::Vector3d*>(array.data()), values_of(array).size() / 3};
}

/// Hands the vector's memory to NumPy.
template <class T>
py::array_t<T> adopt(std::vector<T>& values) {
  auto* const kept = new std::vector<T>(std::move(values));
  const py::capsule owner(kept, [](void* held) { delete static_cast<std::vector<T>*>(held); });
  return py::array_t<T>(static_cast<py::ssize_t>(kept->size()), kept->data(), owner);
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
void bind_orbits(py::module_& module);
void bind_files(py::module_& module);
void bind_inspection(py::module_& module);
void bind_aspect(py::module_& module);
void bind_exposure(py::module_& module);
void bind_comparison(py::module_& module);
void bind_composition(py::module_& module);
void bind_solving(py::module_& module);
void bind_correction(py::module_& module);
void bind_stability(py::module_& module);

}  // namespace attitude::python
