// Clocks, and what a Dataset answers.
#include "attitude/sky/clock_converter.hpp"
#include "reports.hpp"
#include "rows.hpp"
#include "series/pages.hpp"
#include "state.hpp"

namespace attitude::python {
namespace {

template <class T>
void point_at(std::span<T>& column, py::array array) {
  column = {static_cast<T*>(array.mutable_data()), array.nbytes() / sizeof(T)};
}

// Fills each array with the result that its key names.
void evaluate_into(const Dataset& dataset, const Doubles& times,
                   const std::map<std::string, py::array>& arrays) {
  TrackOutput output;
  for (const auto& [name, array] : arrays) {
    if (name == "ra" || name == "dec" || name == "roll") dataset.track.require_pointings();
    if (name == "ra") point_at(output.ra, array);
    if (name == "dec") point_at(output.dec, array);
    if (name == "roll") point_at(output.roll, array);
    if (name == "quaternions") point_at(output.quaternions, array);
    if (name == "matrices") point_at(output.matrices, array);
    if (name == "angular_velocities") point_at(output.angular_velocities, array);
    if (name == "errors") point_at(output.errors, array);
    if (name == "flags") point_at(output.flags, array);
  }
  const auto seconds = values_of(times);
  unlocked([&] { dataset.track.evaluate(seconds, output); });
}

constexpr double mjd_zero = 2400000.5;

// From Julian dates on TAI, each in two parts. NaN for a date that the clock has no time for.
Doubles times_from_julian(const Clock& clock, const Doubles& whole, const Doubles& part) {
  if (whole.size() != part.size()) throw UsageError("the two parts of the dates differ in size");
  std::vector<double> times(whole.size(), std::nan(""));
  unlocked([&] {
    for (std::size_t i = 0; i < times.size(); ++i) {
      detail::check_in_at(i);
      const double mjd = whole.data()[i] - mjd_zero;
      const double fraction = (mjd - std::floor(mjd)) + part.data()[i];
      if (!(std::abs(mjd) < 1e8 && std::abs(fraction) < 1e8)) continue;
      const CalendarTime date{static_cast<std::int64_t>(std::floor(mjd) + std::floor(fraction)),
                              (fraction - std::floor(fraction)) * 86400.0};
      try {
        times[i] = clock.from_calendar(date.seconds < 86400.0 ? date : CalendarTime{date.mjd + 1},
                                       TimeScale::tai);
      } catch (const UsageError&) {
        times[i] = std::nan("");  // A leap second that it does not count.
      }
    }
  });
  return adopt(times);
}

py::tuple julian_from_times(const Clock& clock, const Doubles& times) {
  std::vector<double> whole(times.size(), std::nan(""));
  std::vector<double> part = whole;
  unlocked([&] {
    for (std::size_t i = 0; i < whole.size(); ++i) {
      detail::check_in_at(i);
      if (!(std::abs(times.data()[i]) < 1e13)) continue;
      const CalendarTime date = clock.to_calendar(times.data()[i], TimeScale::tai);
      whole[i] = static_cast<double>(date.mjd) + mjd_zero;
      part[i] = date.seconds / 86400.0;
    }
  });
  return py::make_tuple(adopt(whole), adopt(part));
}

void bind_clock(py::module_& module) {
  py::class_<Clock>(module, "Clock")
      .def("describe", &Clock::describe)
      .def("same_as", &Clock::same_as)
      .def("from_own_date",
           [](const Clock& clock, std::string_view text) {
             return clock.from_text(text, clock.scale);
           })
      .def("from_julian", times_from_julian)
      .def("to_julian", julian_from_times)
      .def("to_utc",
           [](const Clock& clock, double time) {
             return clock.has_utc(time) ? clock.to_utc(time) : std::string();
           })
      .def("convert",
           [](const Clock& from, const Clock& to, const Doubles& times) {
             std::vector<double> results(times.size());
             unlocked([&] {
               const ClockConverter convert(from, to);
               for (std::size_t i = 0; i < results.size(); ++i) {
                 detail::check_in_at(i);
                 results[i] = convert(times.data()[i]);
               }
             });
             return adopt(results);
           })
      .def(py::pickle([](const Clock& clock) { return py::bytes(state_of(clock)); },
                      [](const py::bytes& state) { return clock_from_state(std::string(state)); }));
  module.def("parse_time", parse_time);
}

void bind_facts(py::class_<Dataset>& type) {
  type.def("facts", [](const Dataset& dataset) {
    const Track& track = dataset.track;
    const TrackOptions& options = track.options();
    py::dict further;
    for (const auto& [name, view] : dataset.further_instruments)
      further[text_of(name)] = row_of(view.options().instrument.value());
    return py::dict(
        "cleaning"_a = object_of(track.series().report()), "inputs"_a = object_of(dataset.inputs),
        "source"_a = object_of(track.series().facts()), "spans"_a = array_of_spans(track.spans()),
        "clock"_a = std::optional(track.series().clock()),
        "frame"_a = text_of(track.series().frame()), "method"_a = to_string(options.method),
        "coordinates"_a = to_string(options.coordinates), "has_pointings"_a = track.has_pointings(),
        "instrument"_a = options.instrument ? py::cast(row_of(*options.instrument)) : py::none(),
        "further_instruments"_a = further, "profile"_a = text_of(dataset.profile.name()),
        "settings"_a = object_of(dataset.profile.settings()),
        "diagnostics"_a = object_of(dataset.diagnostics),
        "convention_checked"_a = dataset.convention_checked(),
        "sensors"_a = object_of(dataset.sensors), "corrections"_a = object_of(dataset.corrections),
        "has_orbit"_a = options.orbit.has_value());
  });
  type.def("times", [](const py::object& self) {
    const auto& data = detail::TrackAccess::data(self.cast<const Dataset&>().track);
    auto times = data.series.times();
    // Only between() ends the answers before the window's stop. Its padding is not shown.
    const auto& window = data.series.window();
    if (data.cut && window && data.cut->stop < window->stop) {
      times = {std::ranges::lower_bound(times, window->start),
               std::ranges::lower_bound(times, window->stop)};
    }
    Doubles view(static_cast<py::ssize_t>(times.size()), times.data(), self);
    view.attr("setflags")("write"_a = false);
    return view;
  });
}

void bind_events(py::class_<Dataset>& type) {
  type.def("to_sky", [](const Dataset& dataset, const Doubles& times, const Doubles& directions) {
    SkyPositions found =
        unlocked([&] { return to_sky(dataset.track, values_of(times), vectors_of(directions)); });
    return py::make_tuple(adopt(found.ra), adopt(found.dec), adopt(found.flags));
  });
  type.def("to_instrument",
           [](const Dataset& dataset, const Doubles& times, double ra, double dec) {
             InstrumentPositions found = unlocked([&] {
               return to_instrument(dataset.track, values_of(times),
                                    {Angle::from_degrees(ra), Angle::from_degrees(dec)});
             });
             return py::make_tuple(adopt(found.theta), adopt(found.phi), adopt(found.flags));
           });
  type.def("fit_alignment", [](const Dataset& dataset, const Doubles& times,
                               const Doubles& in_instrument, const Doubles& on_sky) {
    const AlignmentFit fit = unlocked([&] {
      return fit_alignment(dataset.track, values_of(times), vectors_of(in_instrument),
                           vectors_of(on_sky));
    });
    return py::make_tuple(row_of(fit.instrument), object_of(fit));
  });
}

}  // namespace

void bind_tracks(py::module_& module) {
  bind_clock(module);
  py::class_<Dataset> type(module, "Dataset");
  type.def("evaluate", evaluate_into)
      .def("parse_time", [](const Dataset& dataset,
                            std::string_view text) { return dataset.track.parse_time(text); })
      .def("with_instrument",
           [](Dataset dataset, const Doubles& row) {
             dataset.track = dataset.track.with_instrument(read_row<Instrument>(values_of(row)));
             return dataset;
           })
      .def("in_coordinates",
           [](Dataset dataset, std::string_view name) {
             dataset.track = dataset.track.in_coordinates(parse_coordinates(name));
             return dataset;
           })
      .def(py::pickle(
          [](const Dataset& dataset) {
            return py::bytes(unlocked([&] { return state_of(dataset); }));
          },
          [](const py::bytes& bytes) {
            const std::string_view state = bytes;
            return unlocked([state] { return dataset_from_state(state); });
          }));
  bind_facts(type);
  bind_events(type);
}

}  // namespace attitude::python
