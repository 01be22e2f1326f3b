#include "attitude/io/stability.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/io/with_orbit.hpp"
#include "cli/options.hpp"
#include "cli/report_json.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/lists.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

std::string sizes_row(std::string_view index, const std::string& window, const ErrorSizes& sizes) {
  const auto cell = [](double arcsec) {
    return std::isnan(arcsec) ? fmt::format("{:>11}", "-") : fmt::format("{:11.4f}", arcsec);
  };
  std::string row = fmt::format("{:<5}{:>19}", index, window);
  for (const double arcsec : sizes.axes_arcsec) row += cell(arcsec);
  return row + cell(sizes.boresight_arcsec) + "\n";
}

std::string spectrum_text(const JitterSpectrum& spectrum) {
  if (spectrum.segments == 0) return "";
  // The lowest frequency after 0 holds what is left of the mean and of the drift.
  const auto peak = std::max_element(
      spectrum.densities.begin() + 2, spectrum.densities.end(),
      [](const Eigen::Vector3d& a, const Eigen::Vector3d& b) { return a.sum() < b.sum(); });
  return summary_line(
      "spectrum",
      fmt::format("{} from {:.4g} to {:.4g} Hz; strongest at {:.4g} Hz, with {:.3g} arcsec^2/Hz",
                  counted(spectrum.segments, "segment"), spectrum.frequencies[1],
                  spectrum.frequencies.back(),
                  spectrum.frequencies[peak - spectrum.densities.begin()], peak->sum()));
}

std::string stability_text(const Stability& found) {
  std::string text = summary_line(
      "errors", fmt::format("against {}, every {:.4g} s, in arcsec at {:g}% confidence",
                            found.reference, found.step, 100.0 * found.confidence));
  text += fmt::format("{:<5}{:>19}{:>11}{:>11}{:>11}{:>11}\n", "index", "window", "about X",
                      "about Y", "about Z", "boresight");
  text += sizes_row("APE", "", found.absolute);
  for (const WindowErrors& errors : found.windows) {
    const std::string window = fmt::format("{:.5g} s", errors.window);
    text +=
        sizes_row("MPE", window, errors.mean) + sizes_row("RPE", window, errors.relative) +
        sizes_row("PDE", fmt::format("{}, {:.5g} apart", window, errors.separation), errors.drift);
  }
  return text + spectrum_text(found.spectrum);
}

class MeasureStability : public SelectingCommand {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {
        "stability",
        "Give the absolute, mean and relative pointing errors, the drift and the jitter's spectrum",
        {"stability attitude.fits --steady",
         "stability attitude.fits --target 83.633,22.014 --window 1,60 --confidence 0.997 -o "
         "stability.fits",
         "stability attitude.fits --commanded plan.aem --json"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    Option output = output_option(output_, "A FITS file for the errors and the spectrum");
    output.count = Option::Count::optional;
    return with_shared_options(
        {{"--window", "SECONDS,...",
          "For the mean and relative errors and the drift (default 1,10,100,1000)",
          [this](Text text) {
            for (const std::string& one : parse_list(text))
              options_.windows.push_back(parse_positive(one));
          },
          Option::Count::any},
         {"--separation", "SECONDS",
          "Between the starts of the two windows of a drift (default: the window)",
          [this](Text text) { options_.separation = parse_positive(text); }},
         {"--confidence", "SHARE", "Of the time that an error is within its figure (default 0.95)",
          [this](Text text) { options_.confidence = parse_positive(text); }},
         {"--commanded", "FILE",
          "The attitude to measure against, in place of the mean or --target",
          [this](Text text) { commanded_.push_back(Input::from_argument(text)); },
          Option::Count::any},
         {"--step", "SECONDS",
          "Between the errors that are worked from (default: the samples' step)",
          [this](Text text) { options_.step = parse_positive(text); }},
         {"--segment", "SECONDS", "The length of the spectrum's segments",
          [this](Text text) { options_.segment = parse_positive(text); }},
         output,
         overwrite_option(overwrite_)});
  }

  Exit run(bool json) override {
    if (!output_.empty()) check_output(output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    Dataset dataset = load_inputs();
    const GoodTimes good = select(dataset);
    std::vector<InputReport> of_commanded;
    std::vector<Diagnostic> said;
    if (commanded_.empty()) {
      options_.target = target();
      if (options_.target && options_.target->needs_orbit(dataset.track))
        dataset = with_orbit(dataset);
    } else {
      const Dataset commanded = load(commanded_, load_options());
      said = commanded.diagnostics;
      of_commanded = commanded.inputs;
      options_.commanded = commanded.track;
    }
    const Stability found = measure_stability(dataset.track, good.spans, options_);
    detail::append(said, found.diagnostics);
    warn_of(said, dataset.track);
    Json document = json_of(found);
    document["commanded"] = json_of(of_commanded);
    document.update(selection_json(dataset, good));
    document["gtis"] = spans_json(found.spans);
    add_diagnostics(document, said);
    const std::string text = selection_text(good, false) + stability_text(found);
    if (output_.empty()) {
      json ? print_json(document) : print(text);
    } else {
      write_stability(dataset, good, found, output_, overwrite_, of_commanded);
      print_after_writing(output_, json, document, text + summary_line("output", output_.string()));
    }
    return Exit::done;
  }

 private:
  StabilityOptions options_;
  std::vector<Input> commanded_;
  std::filesystem::path output_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> stability_command() { return std::make_unique<MeasureStability>(); }

}  // namespace attitude::pipeline
