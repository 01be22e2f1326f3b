#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/flags.hpp"
#include "bindings.hpp"

namespace attitude::python {
namespace {

// A message may quote a file's bytes, which need not be UTF-8.
void raise_as(const char* name, const Error& error) {
  const py::object type = py::module_::import("libattitude._errors").attr(name);
  const py::object text = py::bytes(error.what()).attr("decode")("utf-8", "backslashreplace");
  PyErr_SetObject(type.ptr(), text.ptr());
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

}  // namespace
}  // namespace attitude::python

PYBIND11_MODULE(_core, module) {
  using namespace attitude;
  using namespace attitude::python;
  py::register_local_exception_translator(translate);
  module.def("version", version);
  module.def("flags", [] {
    py::dict bits;
    for (const FlagInfo& info : all_flags()) bits[py::cast(info.name)] = info.bit;
    return bits;
  });
  bind_geometry(module);
  bind_tracks(module);
  bind_files(module);
  bind_aspect(module);
  bind_comparison(module);
}
