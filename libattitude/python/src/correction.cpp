#include "attitude/io/correction.hpp"

#include "io/settings/table_settings.hpp"
#include "options.hpp"
#include "reports.hpp"

namespace attitude::python {
namespace {

Input table_named(const std::string& path, const std::string& kind, const py::dict& given) {
  Input table = Input::from_argument(path);
  detail::give_table_settings(given["set"].cast<Settings>(), {{kind, {&table, 1}}});
  return table;
}

FollowOptions follow_options(const py::dict& given) {
  return {Angle::from_arcsec(given["radius"].cast<double>()), option<double>(given, "step")};
}

py::dict correction_dict(const Correction& correction) {
  const Offsets& offsets = correction.offsets;
  const py::ssize_t count = std::ssize(offsets.arcsec);
  return py::dict(
      "times"_a = Doubles(std::ssize(offsets.times), offsets.times.data()),
      "arcsec"_a = Doubles({count, py::ssize_t{3}}, count > 0 ? offsets.arcsec[0].data() : nullptr),
      "axes"_a = to_string(offsets.axes), "source"_a = object_of(correction.source));
}

}  // namespace

void bind_correction(py::module_& module) {
  py::class_<Correction>(module, "Correction")
      .def(py::init([](const Doubles& times, const Doubles& arcsec, const std::string& axes) {
        const std::span<const Eigen::Vector3d> vectors = vectors_of(arcsec);
        return Correction{{{times.data(), times.data() + times.size()},
                           {vectors.begin(), vectors.end()},
                           parse_offset_axes(axes)},
                          {{"kind", "offsets"}}};
      }))
      .def("facts", correction_dict)
      .def("write",
           [](const Correction& correction, const Dataset& dataset, const std::string& path,
              bool overwrite) { write_offsets(dataset, correction, path, overwrite); });
  module.def(
      "read_offsets", [](const Dataset& dataset, const std::string& path, const py::dict& given) {
        OffsetColumns columns{
            given["columns"].cast<Names>(), {}, option<std::string>(given, "unit").value_or("")};
        if (const auto axes = option<std::string>(given, "axes"))
          columns.axes = parse_offset_axes(*axes);
        const Input table = table_named(path, "offsets", given);
        return unlocked([&] { return read_offsets(dataset, table, columns); });
      });
  module.def("follow_source_in_file", [](const Dataset& dataset, const std::string& path,
                                         const py::dict& given) {
    const Input table = table_named(path, "events", given);
    const Direction source = place_option(given, "target").value();
    const EventColumns columns = event_columns_option(given);
    const FollowOptions options = follow_options(given);
    return unlocked([&] { return follow_source(dataset, table, source, columns, options); });
  });
  module.def("follow_source", [](const Dataset& dataset, const Doubles& times,
                                 const Doubles& places, const py::dict& given) {
    const Direction source = place_option(given, "target").value();
    const FollowOptions options = follow_options(given);
    const SourceFit fit = unlocked([&] {
      return follow_source(dataset.track, values_of(times), vectors_of(places), source, options);
    });
    return Correction{fit.offsets, {{"kind", "events"}}, fit};
  });
  module.def("correct", [](const Dataset& dataset, const Correction& correction, bool on_top) {
    return unlocked([&] { return correct(dataset, correction, on_top); });
  });
}

}  // namespace attitude::python
