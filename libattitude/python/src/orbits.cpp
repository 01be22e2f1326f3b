// Orbits, and the quantities that may need one.
#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "attitude/io/with_orbit.hpp"
#include "core/lists.hpp"
#include "core/parallel.hpp"
#include "io/write/quantity_needs.hpp"
#include "options.hpp"
#include "reports.hpp"
#include "state.hpp"
#include "time/dates.hpp"

namespace attitude::python {
namespace {

std::vector<Eigen::Vector3d> copied_vectors(const Doubles& array) {
  const auto vectors = vectors_of(array);
  return {vectors.begin(), vectors.end()};
}

OrbitOptions orbit_options(const py::dict& given) {
  OrbitOptions options{.settings = option<Settings>(given, "settings").value_or(Settings())};
  if (const auto path = option<std::string>(given, "earth_orientation"))
    options.earth_orientation = *path;
  if (const auto path = option<std::string>(given, "leap_seconds"))
    options.leap_seconds = read_leap_seconds(*path);
  return options;
}

LoadedOrbit orbit_in_memory(std::vector<OrbitRows> rows, std::vector<ElementSet> elements,
                            const py::dict& given) {
  const auto path = orbit_options(given).earth_orientation;
  return unlocked([&] {
    LoadedOrbit made{Orbit(std::move(rows), std::move(elements),
                           path ? read_earth_orientation(*path) : EarthOrientation())};
    if (path)
      made.files.push_back(
          {.path = *path, .format = "iers", .rows = made.orbit.earth_orientation().days().size()});
    return made;
  });
}

// An array with a row of `width` for each time, which `fill` is given block by block.
template <class Fill>
Doubles rows_for(const Doubles& times, std::size_t width, Fill fill) {
  const auto seconds = values_of(times);
  Doubles rows({seconds.size(), width});
  double* const first = rows.mutable_data();
  unlocked([&] {
    detail::for_each_chunk(seconds.size(), 16384, 0, [&](const detail::Chunk& chunk) {
      fill(seconds.subspan(chunk.begin, chunk.size()), first + width * chunk.begin);
    });
  });
  return rows;
}

void bind_orbit_answers(py::class_<LoadedOrbit>& type) {
  using Times = std::span<const double>;
  type.def("vectors", [](const LoadedOrbit& loaded, const Doubles& times, bool are_velocities) {
    return rows_for(times, 3, [&](Times some, double* rows) {
      const std::span vectors(reinterpret_cast<Eigen::Vector3d*>(rows), some.size());
      loaded.orbit.evaluate(some, vectors.first(are_velocities ? 0 : some.size()),
                            vectors.first(are_velocities ? some.size() : 0));
    });
  });
  type.def("geodetic", [](const LoadedOrbit& loaded, const Doubles& times) {
    return rows_for(times, 3, [&](Times some, double* rows) {
      for (const Geodetic& place : loaded.orbit.geodetic(some))
        rows = std::ranges::copy(std::array{place.latitude.degrees(), place.longitude.degrees(),
                                            place.altitude_km},
                                 rows)
                   .out;
    });
  });
  type.def("icrs_from_frame", [](const LoadedOrbit& loaded, std::string_view name,
                                 const Doubles& times) {
    const auto frame = moving_frame_named(name);
    if (!frame)
      throw UsageError(detail::excerpt(name) + " is no moving frame; use VVLH, RSW, TNW or ITRF");
    return rows_for(times, 4, [&](Times some, double* rows) {
      for (const Quaternion& q : loaded.orbit.icrs_from_frame(*frame, some))
        rows = std::ranges::copy(q.as_xyzw(), rows).out;
    });
  });
  type.def("diagnostics", [](const LoadedOrbit& loaded, double start, double stop) {
    std::vector<Diagnostic> all = loaded.diagnostics;
    const std::vector<TimeSpan> times(start <= stop ? 1 : 0, {start, stop});
    detail::append(all, loaded.orbit.diagnostics(times));
    return py::dict("diagnostics"_a = object_of(all));
  });
  type.def("facts", [](const LoadedOrbit& loaded) {
    return py::dict("spans"_a = array_of_spans(loaded.orbit.spans()),
                    "clock"_a = std::optional(loaded.orbit.clock()),
                    "files"_a = object_of(loaded.files), "rows"_a = loaded.orbit.size(),
                    "element_sets"_a = loaded.orbit.elements().size());
  });
}

void bind_quantities(py::module_& module) {
  module.def("needs_orbit",
             [](const Dataset& dataset, std::string_view name, const py::dict& given) {
               return quantity_named(name).needs_orbit(dataset.track, {target_option(given)});
             });
  module.def("quantity", [](const Dataset& dataset, std::string_view name, const Doubles& times,
                            const py::dict& given) {
    const Quantity& quantity = quantity_named(name);
    const auto targets = option<Doubles>(given, "targets");
    const QuantityInputs inputs{
        target_option(given), detail::read_regions(paths_option(given, "region")),
        euler_option(given), targets ? vectors_of(*targets) : std::span<const Eigen::Vector3d>(),
        dataset.estimates};
    std::vector<double> values =
        unlocked([&] { return quantity.compute(dataset.track, values_of(times), inputs); });
    return py::make_tuple(adopt(values), quantity.width());
  });
}

}  // namespace

void bind_orbits(py::module_& module) {
  py::class_<LoadedOrbit> type(module, "Orbit");
  type.def("on_clock",
           [](LoadedOrbit loaded, const Clock& clock) {
             loaded.orbit = loaded.orbit.on_clock(clock);
             return loaded;
           })
      .def(py::pickle([](const LoadedOrbit& loaded) { return py::bytes(state_of(loaded)); },
                      [](const py::bytes& state) { return orbit_from_state(std::string(state)); }));
  bind_orbit_answers(type);
  module.def("load_orbit", [](const Names& paths, const py::dict& given) {
    const OrbitOptions options = orbit_options(given);
    std::vector<Input> inputs = inputs_of(paths);
    for (Input& input : inputs) input.settings = options.settings;
    return unlocked([&] {
      return load_orbit(inputs, {options.earth_orientation, options.leap_seconds});
    });
  });
  module.def("orbit_of_rows", [](const Doubles& times, const Doubles& positions,
                                 const Doubles& velocities, const py::dict& given) {
    std::vector<OrbitRows> rows(1);
    rows[0] = {.times = {times.data(), times.data() + times.size()},
               .positions = copied_vectors(positions),
               .velocities = copied_vectors(velocities),
               .clock = option<Clock>(given, "clock"),
               .frame = option<std::string>(given, "frame").value_or(""),
               .max_gap = option<double>(given, "max_gap")};
    return orbit_in_memory(std::move(rows), {}, given);
  });
  module.def("orbit_of_elements",
             [](const std::string& first, const std::string& second, const py::dict& given) {
               return orbit_in_memory({}, {ElementSet(first, second)}, given);
             });
  module.def("clock_for_dates",
             [] { return detail::clock_for_dates(TimeScale::tt, default_leap_seconds()); });
  module.def("with_orbit", [](const Dataset& dataset, const std::optional<LoadedOrbit>& orbit) {
    return unlocked([&] { return orbit ? with_orbit(dataset, *orbit) : with_orbit(dataset); });
  });
  module.def("orbit_of", [](const Dataset& dataset) {
    return LoadedOrbit{dataset.track.orbit(), dataset.orbit_files};
  });
  bind_quantities(module);
}

}  // namespace attitude::python
