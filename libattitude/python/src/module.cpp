#include <chrono>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/flags.hpp"
#include "bindings.hpp"

namespace attitude::python {
namespace {

// A message may quote a file's bytes, which need not be UTF-8.
void raise_as(const char* name, const Error& error) {
  const py::module_ errors = py::module_::import("libattitude._errors");
  const py::object text = py::bytes(error.what()).attr("decode")("utf-8", "backslashreplace");
  PyErr_SetObject(errors.attr(name).ptr(), errors.attr("in_python_words")(text).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(std::move(thrown));
  } catch (const ConventionError& error) {
    raise_as("ConventionError", error);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const OutputError& error) {
    raise_as("OutputError", error);
  } catch (const UsageError& error) {
    raise_as("UsageError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  }
}

// NumPy 2 changed the layout of its dtype objects. pybind11 before 2.12 still reads the old layout,
// finds an item size of zero, and so makes arrays that repeat their first element without an error.
void require_compatible_numpy() {
  if constexpr (PYBIND11_VERSION_MAJOR == 2 && PYBIND11_VERSION_MINOR < 12) {
    const auto numpy = py::module_::import("numpy").attr("__version__").cast<std::string>();
    if (numpy.starts_with("1.")) return;
    throw py::import_error(
        "libattitude was built with pybind11 2." + std::to_string(PYBIND11_VERSION_MINOR) +
        ", which makes wrong arrays under NumPy " + numpy +
        ". Build it again with pybind11 2.12 or later, as pip does, or install \"numpy<2\".");
  }
}

// As the module was imported. A child that this thread forks has the same.
unsigned long main_thread = 0;

}  // namespace

Progress signal_checker() {
  if (PyThread_get_thread_ident() != main_thread) return {};
  using Timer = std::chrono::steady_clock;
  // Taking Python's lock from another thread costs 5 ms, so this slows the work by a tenth at most.
  static constexpr std::chrono::milliseconds interval(50);
  return [next = Timer::now() + interval](std::string_view, std::size_t, std::size_t) mutable {
    if (Timer::now() < next) return;
    const py::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    next = Timer::now() + interval;
  };
}

}  // namespace attitude::python

PYBIND11_MODULE(_core, module) {
  using namespace attitude;
  using namespace attitude::python;
  require_compatible_numpy();
  main_thread =
      py::module_::import("threading").attr("main_thread")().attr("ident").cast<unsigned long>();
  module.attr("pybind11_version") = py::make_tuple(PYBIND11_VERSION_MAJOR, PYBIND11_VERSION_MINOR);
  py::register_local_exception_translator(translate);
  module.def("version", version);
  module.def("flags", [] {
    py::dict bits;
    for (const FlagInfo& info : all_flags()) bits[py::cast(info.name)] = info.bit;
    return bits;
  });
  bind_geometry(module);
  bind_tracks(module);
  bind_orbits(module);
  bind_files(module);
  bind_inspection(module);
  bind_aspect(module);
  bind_exposure(module);
  bind_comparison(module);
  bind_composition(module);
  bind_solving(module);
  bind_correction(module);
  bind_stability(module);
}
