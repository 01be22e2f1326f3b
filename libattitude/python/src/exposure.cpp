#include "attitude/io/exposure.hpp"

#include "io/settings/table_settings.hpp"
#include "options.hpp"
#include "reports.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

ExposureRequest exposure_request(const py::dict& given) {
  const auto degrees = [&given](const char* key) -> std::optional<Angle> {
    const auto value = option<double>(given, key);
    return value ? std::optional(Angle::from_degrees(*value)) : std::nullopt;
  };
  ExposureRequest request{target_option(given)};
  request.off_axis.zenith_cut = degrees("zenith_cut");
  if (const auto width = degrees("bin_width")) request.off_axis.edges = even_off_axis_edges(*width);
  if (const auto edges = option<std::vector<double>>(given, "bins")) {
    request.off_axis.edges.resize(edges->size());
    std::ranges::transform(*edges, request.off_axis.edges.begin(), Angle::from_degrees);
  }
  if (const auto fov = degrees("fov")) {
    ExposureMapOptions map{.fov = *fov, .zenith_cut = request.off_axis.zenith_cut};
    map.nside = option<std::size_t>(given, "nside").value_or(map.nside);
    map.is_nested = option<bool>(given, "nested").value_or(false);
    map.coordinates = parse_coordinates(given["coordinates"].cast<std::string>());
    request.map = map;
  }
  request.livetime = option<std::string>(given, "livetime").value_or("");
  for (const std::string& path : given["housekeeping"].cast<Names>())
    request.housekeeping.push_back(Input::from_argument(path));
  detail::give_table_settings(given["set"].cast<Settings>(),
                              {{"housekeeping", request.housekeeping}});
  return request;
}

// A map can be large, so this is a view that keeps its owner alive.
py::array read_only_view(const std::vector<double>& values, const py::object& owner) {
  Doubles view(std::ssize(values), values.data(), owner);
  view.attr("setflags")("write"_a = false);
  return view;
}

py::dict instrument_exposure_dict(const InstrumentExposure& one, const py::object& owner) {
  py::dict facts("name"_a = text_of(one.name), "off_axis"_a = py::none(), "map"_a = py::none());
  if (const auto& found = one.off_axis) {
    std::vector<double> edges(found->edges.size());
    std::ranges::transform(found->edges, edges.begin(), &Angle::degrees);
    facts["off_axis"] = py::dict(
        "edges"_a = Doubles(std::ssize(edges), edges.data()),
        "seconds"_a = read_only_view(found->seconds, owner), "outside_bins"_a = found->outside_bins,
        "beyond_zenith_cut"_a = found->beyond_zenith_cut, "without_orbit"_a = found->without_orbit);
  }
  if (const auto& map = one.map) {
    facts["map"] =
        py::dict("seconds"_a = read_only_view(map->seconds, owner), "nside"_a = map->options.nside,
                 "order"_a = map->options.is_nested ? "nested" : "ring",
                 "coordinates"_a = to_string(map->options.coordinates),
                 "fov"_a = map->options.fov.degrees(), "without_orbit"_a = map->without_orbit);
  }
  return facts;
}

}  // namespace

void bind_exposure(py::module_& module) {
  py::class_<Exposure>(module, "Exposure")
      .def(py::init([](const Dataset& dataset, const GoodTimes& good, const py::dict& given) {
        const ExposureRequest request = exposure_request(given);
        return unlocked([&] { return find_exposure(dataset, good, request); });
      }))
      .def("facts",
           [](const py::object& self) {
             const auto& found = self.cast<const Exposure&>();
             py::list instruments;
             for (const InstrumentExposure& one : found.instruments)
               instruments.append(instrument_exposure_dict(one, self));
             return py::dict("seconds"_a = found.seconds, "held_seconds"_a = found.held_seconds,
                             "without_livetime"_a = found.without_livetime,
                             "spans"_a = array_of_spans(found.good.spans),
                             "instruments"_a = instruments,
                             "diagnostics"_a = object_of(found.diagnostics));
           })
      .def("write", [](const Exposure& found, const Dataset& dataset, const std::string& path,
                       bool overwrite) {
        unlocked([&] { write_exposure(dataset, found, path, overwrite); });
      });
}

}  // namespace attitude::python
