#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

class Gti : public SelectingCommand {
 public:
  Help help() const override {
    return {"gti",
            "Write the good time intervals that some limits leave",
            {"gti attitude.fits -o good.gti --target 83.633,22.014 --max-off-axis 60",
             "gti filter.mkf -o good.gti --steady --min-sun-angle 65 --where 'ELV > 5'",
             "gti attitude.fits -o good.gti --gti mine.gti --housekeeping acs.fits --where "
             "'FLAGS[3] == F'"}};
  }

  std::vector<Option> options() override {
    return with_shared_options(
        {output_option(output_, "The FITS file to write"), overwrite_option(overwrite_)});
  }

  Exit run(bool json) override {
    check_output(output_, inputs(), overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load_inputs();
    const GoodTimes good = select(dataset);
    write_gtis(dataset, good, output_, overwrite_);
    print_after_writing(
        output_, json, selection_json(dataset, good),
        selection_text(good) +
            summary_line("output",
                         fmt::format("{}, {:.3f} s in {}", output_.string(), good.exposure(),
                                     counted(good.spans.size(), "interval"))));
    return good.spans.empty() ? Exit::needs_attention : Exit::done;
  }

 private:
  std::filesystem::path output_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> gti_command() { return std::make_unique<Gti>(); }

}  // namespace attitude::pipeline
