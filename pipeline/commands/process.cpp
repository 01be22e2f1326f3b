#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/product_arguments.hpp"
#include "cli/summary.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"
#include "io/load/formats.hpp"
#include "io/settings/table_settings.hpp"
#include "io/write/process_inputs.hpp"
#include "series/pages.hpp"

namespace attitude::pipeline {
namespace {

std::string loss_text(const std::optional<SlerpLoss>& loss) {
  if (!loss) return "";
  return summary_line("note",
                      fmt::format("--method adaptive would cut the estimated error from {} to {} "
                                  "({}th percentile of the steps)",
                                  detail::size_text(loss->slerp_arcsec),
                                  detail::size_text(loss->adaptive_arcsec), loss->percentile));
}

Json loss_json(const std::optional<SlerpLoss>& loss) {
  if (!loss) return {};
  return {{"method", to_string(Method::adaptive)},
          {"percentile", loss->percentile},
          {"slerp_arcsec", loss->slerp_arcsec},
          {"adaptive_arcsec", loss->adaptive_arcsec}};
}

class Process : public Command {
 public:
  Task task() const override { return Task::read; }
  Help help() const override {
    return {
        "process",
        "Make a pointing product from attitude telemetry",
        {"process attitude.fits -o pointing.fits",
         "process day1.fits day2.fits.gz -o pointing.fits --step 0.5 --method spline",
         "process attitude.fits -o part.fits --start 2021-06-21T22:00 --gti good.gti --step 1min",
         "process attitude.fits -o at-photons.fits --times events.fits",
         "process ephemeris.aem -o pointing.csv --step 1 --method hermite --columns "
         "ra,dec,angular_velocity",
         "process 'odd.fits[2]' -o pointing.fits --profile chandra --quaternion Q1,Q2,Q3,Q4 "
         "--order wxyz"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {
        inputs_option(inputs_),
        output_option(output_, "The product to write, or - for text on standard output",
                      OutputKind::product)};
    detail::append(all, product_options(product_));
    all.push_back(target_option(product_.target, product_.moving_target,
                                "Add the off-axis angle of this target"));
    add_load_options(all, load_, &table_settings_, "times or gti");
    return all;
  }

  Exit run(bool json) override {
    settle_product_options(product_, load_);
    if (output_ == "-") {
      use_standard_output(json);
    } else {
      check_output(output_, inputs_, product_.overwrite);
    }
    detail::give_table_settings(table_settings_, {{"times", detail::inputs_in(product_.times_file)},
                                                  {"gti", product_.gti_files}});
    const auto [dataset, report] =
        detail::process_inputs(inputs_, output_, load_, product_, [this](Dataset& loaded) {
          warn_of_inputs(loaded, product_.times_file || !product_.gti_files.empty());
        });
    if (product_.take_text) {
      warn_of(report.diagnostics, dataset.track);
    } else {
      const auto loss = loss_in(dataset.track, report);
      const std::vector<std::string> companions(report.companions.begin(), report.companions.end());
      print_written(dataset, report, json, loss_text(loss),
                    {{"companions", companions},
                     {"better_method", loss_json(loss)},
                     {"windows", detail::page_count(dataset.track)}});
    }
    return report.angles_refused ? Exit::needs_attention : Exit::done;
  }

 private:
  // What slerp costs this product. Rows at the samples, or in a quiet stretch, lose nothing by it.
  std::optional<SlerpLoss> loss_in(const Track& track, const ProductReport& report) const {
    if (track.options().method != Method::slerp || !(product_.step || product_.times_file))
      return std::nullopt;
    const auto loss = track.slerp_loss();
    // Half, because the rows need not fall midway between samples, where the error is largest.
    return loss && report.worst_error_arcsec >= loss->slerp_arcsec / 2.0 ? loss : std::nullopt;
  }

  void use_standard_output(bool json) {
    if (json)
      throw UsageError(
          "-o - and --json both need standard output; name a file, or leave out --json");
    if (!detail::format_named(to_string(product_.format.value_or(OutputFormat::csv))).is_text)
      throw UsageError(
          "-o - is for text, and FITS needs a file, as does a CK; name one, or give --format csv, "
          "aem or stk");
    product_.take_text = print;
  }

  std::vector<Input> inputs_;
  std::filesystem::path output_;
  LoadOptions load_;
  Settings table_settings_;
  ProductOptions product_;
};

}  // namespace

std::unique_ptr<Command> process_command() { return std::make_unique<Process>(); }

}  // namespace attitude::pipeline
