// Tracks made from other tracks.
#include "attitude/io/compose.hpp"
#include "bindings.hpp"
#include "rows.hpp"

namespace attitude::python {

void bind_composition(py::module_& module) {
  module.def("between", [](const Dataset& dataset, double start, double stop) {
    return unlocked([&] { return between(dataset, start, stop); });
  });
  module.def("track_times_rotation",
             [](const Dataset& dataset, const Doubles& row, const std::string& body) {
               const auto rotation = read_row<Rotation>(values_of(row));
               return unlocked([&] { return compose(dataset, rotation, body); });
             });
  module.def("rotation_times_track",
             [](const Doubles& row, const Dataset& dataset, const std::string& frame) {
               const auto rotation = read_row<Rotation>(values_of(row));
               return unlocked([&] { return compose(rotation, dataset, frame); });
             });
  module.def("track_times_track", [](const Dataset& left, const Dataset& right, double arcsec) {
    return unlocked([&] { return compose(left, right, Angle::from_arcsec(arcsec)); });
  });
  module.def("inverse", [](const Dataset& dataset, double arcsec) {
    return unlocked([&] { return inverse(dataset, Angle::from_arcsec(arcsec)); });
  });
}

}  // namespace attitude::python
