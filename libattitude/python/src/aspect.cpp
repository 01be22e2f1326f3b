#include "attitude/aspect/quantities.hpp"
#include "attitude/io/pointings.hpp"
#include "attitude/io/quality.hpp"
#include "attitude/io/selection.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "io/settings/table_settings.hpp"
#include "options.hpp"
#include "reports.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

Doubles three(const Eigen::Vector3d& vector) { return Doubles(3, vector.data()); }

py::dict mean_dict(const MeanPointing& mean) {
  const Angle unknown = Angle::from_degrees(std::nan(""));
  const Pointing pointing = mean.pointing.value_or(Pointing{unknown, unknown, unknown});
  return py::dict(
      "ra"_a = pointing.ra.degrees(), "dec"_a = pointing.dec.degrees(),
      "roll"_a = pointing.roll.degrees(),
      "sky_from_body"_a =
          mean.sky_from_body ? std::optional(row_of(*mean.sky_from_body)) : std::nullopt,
      "exposure"_a = mean.exposure, "flags"_a = mean.flags,
      "scatter_arcsec"_a = three(mean.scatter_arcsec),
      "drift_arcsec_per_s"_a = three(mean.drift_arcsec_per_s),
      "jitter_arcsec"_a = three(mean.jitter_arcsec), "offset_rms_arcsec"_a = mean.offset_rms_arcsec,
      "offset_worst_arcsec"_a = mean.offset_worst_arcsec);
}

py::object spin_dict(const std::optional<Spin>& spin) {
  if (!spin) return py::none();
  return py::dict("ra"_a = spin->axis.ra.degrees(), "dec"_a = spin->axis.dec.degrees(),
                  "body_axis"_a = three(spin->body_axis), "rate_deg_per_s"_a = spin->rate.degrees(),
                  "period"_a = spin->period(), "wobble_arcsec"_a = spin->wobble.arcsec());
}

using SteadyNumbers = std::array<double, 3>;

SteadyOptions steady_of(const SteadyNumbers& numbers) {
  return {Angle::from_arcsec(numbers[0]), numbers[1], numbers[2]};
}

Selection selection_of(const py::dict& given) {
  const auto inputs = [&given](const char* key) {
    return inputs_of(option<Names>(given, key).value_or(Names()));
  };
  Selection selection{
      {},
      inputs("gti"),
      AttitudeLimits{.without_flags = option<Flags>(given, "without_flags").value_or(0),
                     .bounds = given["bounds"].cast<std::map<std::string, double>>()},
      option<Names>(given, "where").value_or(Names()),
      inputs("housekeeping"),
      paths_option(given, "region")};
  take_target(given, selection.limits);
  detail::give_table_settings(
      given["set"].cast<Settings>(),
      {{"gti", selection.gti_files}, {"housekeeping", selection.housekeeping}});
  if (const auto spans = option<Doubles>(given, "spans")) selection.spans = spans_of(*spans);
  if (const auto steady = option<SteadyNumbers>(given, "steady"))
    selection.limits.steady = steady_of(*steady);
  return selection;
}

void bind_averages(py::module_& module) {
  module.def("mean_pointing", [](const Dataset& dataset, const Doubles& array) {
    const auto spans = spans_of(array);
    return mean_dict(unlocked([&] { return mean_pointing(dataset.track, spans); }));
  });
  module.def("find_spin", [](const Dataset& dataset, const Doubles& array,
                             const SteadyNumbers& steady) {
    const auto spans = spans_of(array);
    return spin_dict(unlocked([&] { return find_spin(dataset.track, spans, steady_of(steady)); }));
  });
  module.def("find_segments", [](const Dataset& dataset, const Doubles& array,
                                 const SteadyNumbers& steady) {
    const auto spans = spans_of(array);
    py::list found;
    for (const Segment& segment :
         unlocked([&] { return find_segments(dataset.track, spans, steady_of(steady)); })) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      found.append(py::dict("motion"_a = to_string(segment.motion), "start"_a = segment.span.start,
                            "stop"_a = segment.span.stop, "mean"_a = mean_dict(segment.mean),
                            "turn_arcsec"_a = segment.turn.arcsec(),
                            "peak_rate_arcsec_per_s"_a = segment.peak_rate.arcsec(),
                            "path_arcsec"_a = segment.path.arcsec(),
                            "spin"_a = spin_dict(segment.spin)));
    }
    return found;
  });
  module.def("steady_defaults", [] {
    const SteadyOptions usual;
    return SteadyNumbers{usual.rate.arcsec(), usual.window, usual.min_duration};
  });
}

void bind_selection(py::module_& module) {
  py::class_<GoodTimes>(module, "GoodTimes")
      .def(py::init([](const Dataset& dataset, const py::dict& given) {
        const Selection selection = selection_of(given);
        return unlocked([&] { return select_times(dataset, selection); });
      }))
      .def_static("of_spans",
                  [](const Doubles& array) {
                    GoodTimes good{.spans = unite(spans_of(array))};
                    good.criteria = {{"in the times asked for", good.exposure()}};
                    return good;
                  })
      .def("on_clock",
           [](GoodTimes good, const Clock& from, const Clock& to) {
             const ClockConverter convert(from, to);
             for (TimeSpan& span : good.spans) span = {convert(span.start), convert(span.stop)};
             return good;
           })
      .def("__and__", [](const GoodTimes& a, const GoodTimes& b) { return a & b; })
      .def("__or__", [](const GoodTimes& a, const GoodTimes& b) { return a | b; })
      .def("__sub__", [](const GoodTimes& a, const GoodTimes& b) { return a - b; })
      .def("split",
           [](const GoodTimes& good, const Dataset& dataset, const SteadyNumbers& steady) {
             return unlocked([&] { return split_by_pointing(dataset, good, steady_of(steady)); });
           })
      .def("write_pointings",
           [](const GoodTimes& good, const Dataset& dataset, const std::string& path,
              const SteadyNumbers& steady, bool overwrite) {
             return unlocked([&] {
               return write_pointings(dataset, good, path, steady_of(steady), overwrite);
             });
           })
      .def("facts",
           [](const GoodTimes& good) {
             py::list criteria;
             for (const auto& [text, exposure] : good.criteria)
               criteria.append(py::make_tuple(text_of(text), exposure));
             return py::dict(
                 "spans"_a = array_of_spans(good.spans), "exposure"_a = good.exposure(),
                 "criteria"_a = criteria, "is_screened"_a = good.is_screened,
                 "diagnostics"_a = object_of(good.diagnostics),
                 "excludes_occultation"_a = good.excludes_occultation,
                 "excludes_saa"_a = good.excludes_saa,
                 "notice"_a = good.notice().empty() ? std::nullopt : std::optional(good.notice()));
           })
      .def("write",
           [](const GoodTimes& good, const Dataset& dataset, const std::string& path,
              bool overwrite) { unlocked([&] { write_gtis(dataset, good, path, overwrite); }); });
  py::class_<DwellMap>(module, "DwellMap")
      .def(py::init([](const Dataset& dataset, const GoodTimes& good, const py::dict& given) {
        DwellOptions options{place_option(given, "centre")};
        if (const auto pixel = option<double>(given, "pixel"))
          options.pixel = Angle::from_arcsec(*pixel);
        return unlocked([&] { return dwell_map(dataset.track, good.spans, options); });
      }))
      .def("facts",
           [](const DwellMap& map) {
             return py::dict("seconds"_a = Doubles({map.size, map.size}, map.seconds.data()),
                             "centre"_a = py::make_tuple(map.centre.ra.wrapped().degrees(),
                                                         map.centre.dec.degrees()),
                             "pixel_arcsec"_a = map.pixel.arcsec(), "exposure"_a = map.exposure);
           })
      .def("write", [](const DwellMap& map, const Dataset& dataset, const GoodTimes& good,
                       const std::string& path, bool overwrite) {
        unlocked([&] { write_dwell_map(dataset, map, good, path, overwrite); });
      });
}

}  // namespace

void bind_aspect(py::module_& module) {
  bind_averages(module);
  bind_selection(module);
  module.def("quality", [](const Dataset& dataset, const QualityLimits& limits) {
    const Quality found = unlocked([&] { return judge_quality(measure_quality(dataset), limits); });
    return py::dict("verdict"_a = to_string(found.verdict()), "measures"_a = found.measures,
                    "attention"_a = found.attention, "remarks"_a = found.remarks);
  });
  module.def("limit_units", [] {
    py::dict units;
    for (const Quantity& quantity : all_quantities()) {
      for (const Quantity::Limit& limit : quantity.limits) units[py::cast(limit.name)] = limit.unit;
    }
    return units;
  });
  for (const auto& [name, combine] :
       {std::pair("unite", &unite), std::pair("intersect", &intersect),
        std::pair("subtract", &subtract)}) {
    module.def(name, [combine = combine](const Doubles& a, const Doubles& b) {
      return array_of_spans(combine(spans_of(a), spans_of(b)));
    });
  }
}

}  // namespace attitude::python
