#include "attitude/io/exposure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>

#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

Json degrees_json(const std::optional<Angle>& angle) {
  return angle ? Json(angle->degrees()) : Json();
}

struct MapFigures {
  explicit MapFigures(const ExposureMap& map)
      : least(std::ranges::min(map.seconds)),
        most(std::ranges::max(map.seconds)),
        mean(std::accumulate(map.seconds.begin(), map.seconds.end(), 0.0) /
             static_cast<double>(map.seconds.size())) {}

  double least;
  double most;
  double mean;
};

Json instrument_exposure_json(const InstrumentExposure& one) {
  Json document = {{"name", one.name}, {"off_axis", nullptr}, {"map", nullptr}};
  if (const auto& found = one.off_axis) {
    std::vector<double> edges(found->edges.size());
    std::ranges::transform(found->edges, edges.begin(), &Angle::degrees);
    document["off_axis"] = {{"edges", edges},
                            {"seconds", found->seconds},
                            {"outside_bins", found->outside_bins},
                            {"beyond_zenith_cut", found->beyond_zenith_cut},
                            {"without_orbit", found->without_orbit}};
  }
  if (const auto& map = one.map) {
    const MapFigures figures(*map);
    document["map"] = {{"fov", map->options.fov.degrees()},
                       {"nside", map->options.nside},
                       {"ordering", map->options.is_nested ? "NESTED" : "RING"},
                       {"coordinates", to_string(map->options.coordinates)},
                       {"least", figures.least},
                       {"mean", figures.mean},
                       {"most", figures.most},
                       {"without_orbit", map->without_orbit}};
  }
  return document;
}

// A row for each bin that holds some time, and a column for each instrument.
std::string off_axis_table(const Exposure& exposure) {
  const std::vector<Angle>& edges = exposure.request.off_axis.edges;
  // Bins that all lie within a degree are easier to read in arcminutes.
  const bool is_fine = edges.back().degrees() < 1.0;
  const std::string unit = is_fine ? "arcmin" : "deg";
  const double per_degree = is_fine ? 60.0 : 1.0;
  std::string text = fmt::format("{:>13} {:>13}", "from (" + unit + ")", "to (" + unit + ")");
  for (const InstrumentExposure& one : exposure.instruments)
    text += fmt::format(" {:>14}", one.name + " (s)");
  text += '\n';
  for (std::size_t bin = 0; bin + 1 < edges.size(); ++bin) {
    std::string row = fmt::format("{:13g} {:13g}", edges[bin].degrees() * per_degree,
                                  edges[bin + 1].degrees() * per_degree);
    bool has_time = false;
    for (const InstrumentExposure& one : exposure.instruments) {
      const double seconds = one.off_axis.value().seconds[bin];
      row += fmt::format(" {:14.3f}", seconds);
      has_time = has_time || seconds > 0.0;
    }
    if (has_time) text += row + '\n';
  }
  return text;
}

std::string exposure_text(const Exposure& exposure) {
  std::string text;
  const auto line = [&text](std::string_view label, double seconds, const std::string& what) {
    text += summary_line(label, fmt::format("{:12.3f} s  {}", seconds, what));
  };
  const ExposureRequest& request = exposure.request;
  line("exposure", exposure.seconds,
       request.livetime.empty() ? "all the good time" : "the sum of " + request.livetime);
  if (exposure.held_seconds > 0.0) line("", exposure.held_seconds, "of it with the attitude held");
  if (exposure.without_livetime > 0.0)
    line("", exposure.without_livetime, "of the good time have no row, and so no livetime");
  if (const auto& first = exposure.instruments[0].off_axis; first && request.off_axis.zenith_cut)
    line("", first->beyond_zenith_cut, "of it with the target beyond the zenith cut");
  for (const InstrumentExposure& one : exposure.instruments) {
    if (const auto& found = one.off_axis) {
      line("target", std::accumulate(found->seconds.begin(), found->seconds.end(), 0.0),
           fmt::format("in the bins of {}, and {:.3f} s outside them", one.name,
                       found->outside_bins));
    }
    if (const auto& map = one.map) {
      const MapFigures figures(*map);
      line("map", figures.mean,
           fmt::format("in the mean within {:g} deg of {}; from {:.3f} to {:.3f} s",
                       map->options.fov.degrees(), one.name, figures.least, figures.most));
    }
  }
  return text;
}

class ExposureCommand : public SelectingCommand {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {"exposure",
            "Sum a target's time at each off-axis angle, or map the time in a field of view",
            {"exposure ft2.fits --target 83.633,22.014 --bin-width 5 --livetime LIVETIME",
             "exposure ft2.fits -o map.fits --fov 60 --nside 64 --livetime LIVETIME --zenith-cut "
             "100"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    const auto degrees = [](Text text) { return Angle::from_degrees(parse_positive(text)); };
    Option output =
        output_option(output_, "The FITS file to write; without it, the bins are printed");
    output.count = Option::Count::optional;
    return with_shared_options(
        {output,
         {"--bin-width", "DEG", "Of the bins of the off-axis angle of --target (default 1)",
          [=, this](Text text) { take_edges(even_off_axis_edges(degrees(text))); }},
         {"--bins", "DEG,...", "In its place, the edges of the bins",
          [this](Text text) {
            std::vector<Angle> edges;
            for (const std::string& edge : parse_list(text))
              edges.push_back(Angle::from_degrees(parse_real(edge)));
            take_edges(std::move(edges));
          }},
         {"--fov", "DEG", "Make a HEALPix map for a field of view of this radius",
          [=, this](Text text) { fov_ = degrees(text); }},
         {"--nside", "N", "The map's resolution, a power of two (default 64)",
          [this](Text text) {
            const double nside = parse_positive(text);
            if (nside != std::floor(nside) || nside > ExposureMapOptions::most_nside) {
              throw UsageError(
                  fmt::format("give a power of two, from 1 to {}", ExposureMapOptions::most_nside));
            }
            map_options().nside = static_cast<std::size_t>(nside);
          }},
         {"--nested", "", "Number its pixels in the NESTED order, and not by RING",
          [this](Text) { map_options().is_nested = true; }, Option::Count::none},
         {"--coordinates", "icrs|galactic|ecliptic", "Those of the map (default icrs)",
          [this](Text text) { map_options().coordinates = parse_coordinates(text); }},
         {"--livetime", "COLUMN", "The live seconds of each row, in --housekeeping or the inputs",
          [this](Text text) {
            if (text.empty()) throw UsageError("name a column");
            request_.livetime = text;
          }},
         {"--zenith-cut", "DEG", "Count the target or a pixel only while this near the zenith",
          [=, this](Text text) { request_.off_axis.zenith_cut = degrees(text); }},
         overwrite_option(overwrite_)});
  }

  Exit run(bool json) override {
    complete_request();
    if (!output_.empty()) check_output(output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load_inputs();
    selection().livetime = request_.livetime;
    if (!request_.livetime.empty()) request_.housekeeping = selection().housekeeping;
    const Exposure exposure = find_exposure(dataset, select(dataset), request_);
    warn_of(exposure.diagnostics, dataset.track);
    const std::string text = selection_text(exposure.good) + exposure_text(exposure);
    const Json document = json ? document_of(dataset, exposure) : Json::object();
    if (!output_.empty()) {
      write_exposure(dataset, exposure, output_, overwrite_);
      print_after_writing(output_, json, document, text + summary_line("output", output_.string()));
    } else if (json) {
      print_json(document);
    } else {
      print_summary(text + "\n");
      print(off_axis_table(exposure));
    }
    return Exit::done;
  }

 private:
  ExposureMapOptions& map_options() {
    return request_.map ? *request_.map : request_.map.emplace(ExposureMapOptions{});
  }

  void take_edges(std::vector<Angle> edges) {
    if (has_edges_) throw UsageError("give either --bins or --bin-width");
    has_edges_ = true;
    request_.off_axis.edges = std::move(edges);
  }

  void complete_request() {
    request_.target = target();
    if (request_.map && !fov_)
      throw UsageError("--nside, --nested and --coordinates are for a map; add --fov DEGREES");
    if (has_edges_ && !request_.target)
      throw UsageError("--bins and --bin-width are for a target; add --target RA,DEC");
    if (!fov_ && !request_.target)
      throw UsageError(
          "give --target RA,DEC for its off-axis angles, --fov DEGREES for a map, or both");
    if (!fov_) return;
    if (output_.empty()) throw UsageError("a map needs a file to go to; add -o FILE");
    map_options().fov = *fov_;
    map_options().zenith_cut = request_.off_axis.zenith_cut;
  }

  static Json document_of(const Dataset& dataset, const Exposure& exposure) {
    const ExposureRequest& request = exposure.request;
    Json document = selection_json(dataset, exposure.good);
    document["exposure"] = exposure.seconds;
    document["ontime"] = exposure.good.exposure();
    document["livetime"] = request.livetime.empty()
                               ? Json()
                               : Json{{"column", request.livetime},
                                      {"held", exposure.held_seconds},
                                      {"time_without_rows", exposure.without_livetime}};
    document["target"] = request.target ? Json(request.target->describe()) : Json();
    document["zenith_cut"] = degrees_json(request.off_axis.zenith_cut);
    document["instruments"] = Json::array();
    for (const InstrumentExposure& one : exposure.instruments)
      document["instruments"].push_back(instrument_exposure_json(one));
    add_diagnostics(document, exposure.diagnostics);
    return document;
  }

  std::filesystem::path output_;
  ExposureRequest request_;
  std::optional<Angle> fov_;
  bool has_edges_ = false;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> exposure_command() { return std::make_unique<ExposureCommand>(); }

}  // namespace attitude::pipeline
