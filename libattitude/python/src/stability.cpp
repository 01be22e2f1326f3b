#include "attitude/io/stability.hpp"

#include "options.hpp"
#include "reports.hpp"

namespace attitude::python {

void bind_stability(py::module_& module) {
  py::class_<Stability>(module, "Stability")
      .def(py::init([](const Dataset& dataset, const GoodTimes& good, const py::dict& given) {
        StabilityOptions options{given["windows"].cast<std::vector<double>>(),
                                 option<double>(given, "separation"),
                                 given["confidence"].cast<double>(),
                                 target_option(given),
                                 {},
                                 option<double>(given, "step"),
                                 option<double>(given, "segment")};
        if (const auto commanded = option<Dataset>(given, "commanded"))
          options.commanded = commanded->track;
        return unlocked([&] { return measure_stability(dataset.track, good.spans, options); });
      }))
      .def("facts",
           [](const Stability& found) {
             py::dict facts = object_of(found);
             facts["spans"] = array_of_spans(found.spans);
             facts["diagnostics"] = object_of(found.diagnostics);
             return facts;
           })
      .def("write", [](const Stability& found, const Dataset& dataset, const GoodTimes& good,
                       const Dataset* commanded, const std::string& path, bool overwrite) {
        write_stability(dataset, good, found, path, overwrite,
                        commanded != nullptr ? commanded->inputs : std::vector<InputReport>());
      });
}

}  // namespace attitude::python
