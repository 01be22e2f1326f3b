#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

class Dwell : public SelectingCommand {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {"dwell",
            "Map the seconds spent at each offset from the mean pointing, or from a target",
            {"dwell attitude.fits -o dwell.fits --steady",
             "dwell attitude.fits -o dwell.fits --target 83.633,22.014 --max-off-axis 120 --pixel "
             "0.5"}};
  }

  std::vector<Option> options() override {
    return with_shared_options(
        {output_option(output_, "The FITS image to write"),
         {"--pixel", "ARCSEC", "The size of a pixel (default: for up to 500 across)",
          [this](const std::string& text) { pixel_ = Angle::from_arcsec(parse_positive(text)); }},
         overwrite_option(overwrite_)});
  }

  Exit run(bool json) override {
    check_output(output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load_inputs();
    const GoodTimes good = select(dataset);
    const DwellMap map = dwell_map(dataset.track, good.spans, {fixed_target(), pixel_});
    write_dwell_map(dataset, map, good, output_, overwrite_);
    const double ra = map.centre.ra.wrapped().degrees();
    Json document = {{"centre", {{"ra", ra}, {"dec", map.centre.dec.degrees()}}},
                     {"pixel_arcsec", map.pixel.arcsec()},
                     {"size", map.size}};
    document.update(selection_json(dataset, good));
    print_after_writing(
        output_, json, document,
        selection_text(good) +
            summary_line(
                "output",
                fmt::format("{0}, {1} by {1} pixels of {2:g} arcsec about {3:.6f}, {4:.6f}",
                            output_.string(), map.size, map.pixel.arcsec(), ra,
                            map.centre.dec.degrees())));
    return Exit::done;
  }

 private:
  std::filesystem::path output_;
  std::optional<Angle> pixel_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> dwell_command() { return std::make_unique<Dwell>(); }

}  // namespace attitude::pipeline
