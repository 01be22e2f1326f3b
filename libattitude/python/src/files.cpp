// Loading and writing.
#include "attitude/io/event_file.hpp"
#include "attitude/io/leap_second_file.hpp"
#include "attitude/io/process.hpp"
#include "attitude/io/samples.hpp"
#include "io/load/formats.hpp"
#include "io/settings/table_settings.hpp"
#include "options.hpp"
#include "reports.hpp"
#include "rows.hpp"

namespace attitude::python {

LoadOptions load_options(const py::dict& given) {
  LoadOptions options;
  if (const auto name = option<std::string>(given, "profile"))
    options.profile = Profile::find(*name);
  if (const auto name = option<std::string>(given, "trust")) options.trust = parse_trust(*name);
  if (const auto name = option<std::string>(given, "method")) options.method = parse_method(*name);
  if (const auto path = option<std::string>(given, "leap_seconds"))
    options.leap_seconds = read_leap_seconds(*path);
  if (const auto name = option<std::string>(given, "instrument"))
    options.instruments = NamedInstrument::find_all(*name);
  options.kernels = paths_option(given, "kernel");
  options.orbits = inputs_of(option<Names>(given, "orbit_files").value_or(Names()));
  options.orbit = option<LoadedOrbit>(given, "orbit");
  if (const auto path = option<std::string>(given, "earth_orientation"))
    options.earth_orientation = *path;
  options.settings = option<Settings>(given, "settings").value_or(Settings());
  options.max_gap = option<double>(given, "max_gap");
  options.extrapolate = option<double>(given, "extrapolate").value_or(0.0);
  options.threads = option<int>(given, "threads").value_or(0);
  if (const auto window = option<std::vector<double>>(given, "window"))
    options.window = TimeSpan{window->at(0), window->at(1)};
  options.rows_in_window =
      option<std::size_t>(given, "rows_in_window").value_or(options.rows_in_window);
  if (options.threads < 0) throw UsageError("threads is below 0; give 0 for every core");
  return options;
}

namespace {

std::vector<Coordinates> further_coordinates(const py::dict& given) {
  std::vector<Coordinates> all;
  for (const std::string& name : option<Names>(given, "coordinates").value_or(Names())) {
    if (parse_coordinates(name) != Coordinates::icrs) all.push_back(parse_coordinates(name));
  }
  return all;
}

std::vector<Input> ranked_inputs(const Names& paths, const py::dict& given) {
  std::vector<Input> inputs = inputs_of(paths);
  const auto priorities = option<std::vector<int>>(given, "priorities");
  if (!priorities) return inputs;
  if (priorities->size() != inputs.size()) {
    throw UsageError("priorities has " + std::to_string(priorities->size()) + " numbers for " +
                     std::to_string(inputs.size()) + " inputs; give one for each");
  }
  for (std::size_t k = 0; k < inputs.size(); ++k) inputs[k].priority = (*priorities)[k];
  return inputs;
}

ProductOptions product_options(const py::dict& given) {
  ProductOptions options;
  options.step = option<double>(given, "step");
  if (const auto times = option<Doubles>(given, "times"))
    options.times.emplace(times->data(), times->data() + times->size());
  if (const auto file = option<std::string>(given, "times_file"))
    options.times_file = Input::from_argument(*file);
  options.start = option<std::string>(given, "start");
  options.stop = option<std::string>(given, "stop");
  options.gti_files = inputs_of(option<Names>(given, "gti").value_or(Names()));
  if (const auto spans = option<Doubles>(given, "spans")) options.spans = spans_of(*spans);
  detail::give_table_settings(
      given["set"].cast<Settings>(),
      {{"times", detail::inputs_in(options.times_file)}, {"gti", options.gti_files}});
  if (const auto name = option<std::string>(given, "format"))
    options.format = parse_output_format(*name);
  options.spice_id = option<int>(given, "spice_id");
  options.columns = option<Names>(given, "columns").value_or(Names());
  take_target(given, options);
  options.regions = paths_option(given, "region");
  options.euler = euler_option(given);
  options.coordinates = further_coordinates(given);
  options.overwrite = option<bool>(given, "overwrite").value_or(false);
  return options;
}

py::dict process_files(const Names& paths, const std::string& path, const py::dict& for_load,
                       const py::dict& for_product) {
  const LoadOptions loading = load_options(for_load);
  ProductOptions options = product_options(for_product);
  options.threads = loading.threads;
  const std::vector<Input> inputs = ranked_inputs(paths, for_load);
  const ProcessReport report = unlocked([&] { return process(inputs, path, loading, options); });
  py::dict fields;
  fields["inputs"] = object_of(report.inputs);
  fields["profile"] = object_of(report.profile);
  fields["cleaning"] = object_of(report.cleaning);
  fields["spans"] = array_of_spans(report.spans);
  fields["diagnostics"] = object_of(report.diagnostics);
  fields["product"] = dict_of(report.product);
  fields["windows"] = report.windows;
  return fields;
}

py::dict product_from(const Dataset& dataset, const std::string& path, const py::dict& given) {
  ProductOptions options = product_options(given);
  options.threads = dataset.track.options().threads;
  return dict_of(unlocked([&] { return write_product(dataset, path, options); }));
}

py::tuple events_from(const Dataset& dataset, const std::string& events, const std::string& path,
                      const py::dict& given) {
  EventOptions options;
  options.columns = event_columns_option(given);
  take_target(given, options);
  options.regions = paths_option(given, "region");
  options.quantities = option<Names>(given, "columns").value_or(Names());
  options.coordinates = further_coordinates(given);
  options.prefix = option<std::string>(given, "prefix").value_or(options.prefix);
  options.overwrite = option<bool>(given, "overwrite").value_or(false);
  options.threads = dataset.track.options().threads;
  Input table = Input::from_argument(events);
  detail::give_table_settings(given["set"].cast<Settings>(), {{"events", {&table, 1}}});
  const EventReport report = unlocked([&] { return write_events(dataset, table, path, options); });
  return py::make_tuple(dict_of(report.rows), report.columns_added);
}

}  // namespace

void bind_files(py::module_& module) {
  module.def("load", [](const Names& paths, const py::dict& given) {
    const LoadOptions options = load_options(given);
    const std::vector<Input> inputs = ranked_inputs(paths, given);
    return unlocked([&] { return load(inputs, options); });
  });
  module.def("parse_direction", [](const std::string& text) {
    const Direction place = Direction::parse(text);
    return std::pair(place.ra.degrees(), place.dec.degrees());
  });
  module.def("setting_values", [] {
    py::dict values;
    for (const SettingInfo& info : profile_settings()) values[py::cast(info.key)] = info.value;
    return values;
  });
  module.def("load_samples", [](const Doubles& times, const Doubles& quaternions,
                                const Doubles& rates, const py::dict& given) {
    const LoadOptions options = load_options(given);
    return unlocked([&] {
      return load_samples({values_of(times), values_of(quaternions), values_of(rates)}, options);
    });
  });
  module.def("stated_clock",
             [](const py::dict& given) { return stated_clock(load_options(given)); });
  module.def("stated_settings", [](const py::dict& given) {
    const LoadOptions options = detail::resolved(load_options(given));
    return object_of(options.profile.value_or(Profile()).set(options.settings).settings());
  });
  module.def("setting_units", [] {
    py::dict units;
    for (const SettingInfo& info : profile_settings()) {
      if (!info.unit.empty()) units[py::cast(info.key)] = info.unit;
    }
    return units;
  });
  module.def("process", process_files);
  module.def("write_product", product_from);
  module.def("write_events", events_from);
  module.def("find_instrument", [](const std::string& name, const Settings& mission) {
    return row_of(NamedInstrument::find(name).on(Profile().set(mission)));
  });
  module.def("save_instrument", [](const Doubles& row, const std::string& path, bool overwrite) {
    NamedInstrument::of(std::filesystem::path(path).stem(), read_row<Instrument>(values_of(row)))
        .save(path, overwrite);
  });
}

}  // namespace attitude::python
