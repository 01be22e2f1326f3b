#include <fmt/format.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/io/product.hpp"
#include "options.hpp"
#include "summary.hpp"

namespace attitude::pipeline {
namespace {

std::size_t rows_with(const ProductReport& report, const FlagInfo& info) {
  return report.rows_with_bit[std::countr_zero(info.bit)];
}

std::string product_text(const Dataset& dataset, const ProductReport& report) {
  std::string text = summary_text(dataset);
  text += summary_line("output", fmt::format("{}, {} rows", report.path.string(), report.rows));
  if (report.worst_error_arcsec > 0.0) {
    text += summary_line(
        "error", fmt::format("up to {:.3g} arcsec from {}, as estimated", report.worst_error_arcsec,
                             to_string(dataset.track.options().method)));
  }
  std::string flags;
  for (const FlagInfo& info : all_flags()) {
    if (rows_with(report, info) == 0) continue;
    flags += fmt::format("{}{} {}", flags.empty() ? "" : ", ", rows_with(report, info), info.name);
  }
  return text + summary_line("flags", flags.empty() ? "none" : flags);
}

Json product_json(const Dataset& dataset, const ProductReport& report) {
  Json flags = Json::object();
  for (const FlagInfo& info : all_flags()) flags[std::string(info.name)] = rows_with(report, info);
  Json document = {{"output", report.path.string()},
                   {"rows", report.rows},
                   {"rows_without_answer", report.rows_without_answer},
                   {"flags", flags},
                   {"worst_error_arcsec", report.worst_error_arcsec}};
  document.update(summary_json(dataset));
  for (const std::string& warning : report.warnings) document["warnings"].push_back(warning);
  return document;
}

class Process : public Command {
 public:
  Help help() const override {
    return {"process",
            "Make a pointing product from attitude telemetry",
            {"process attitude.fits -o pointing.fits",
             "process day1.fits day2.fits.gz -o pointing.fits --step 0.5 --method spline",
             "process attitude.fits -o at-photons.fits --times events.fits",
             "process 'odd.fits[2]' -o pointing.fits --profile chandra --quaternion Q1,Q2,Q3,Q4 "
             "--order wxyz"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {
        inputs_option(inputs_),
        output_option(output_, "The product to write"),
        {"--step", "SECONDS", "A row at each multiple of this (default: a row for each sample)",
         [this](const std::string& text) { product_.step = parse_positive(text); }},
        {"--times", "FILE", "A row for each time in a list or an event table",
         [this](const std::string& text) { product_.times_file = Input::from_argument(text); }},
        overwrite_option(product_.overwrite)};
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    if (product_.step && product_.times_file) throw UsageError("give --step or --times, not both");
    check_output(output_, inputs_, product_.overwrite);
    const Dataset dataset = load(inputs_, load_);
    warn_of(dataset);
    product_.threads = load_.threads;
    product_.progress = load_.progress;
    const ProductReport report = write_product(dataset, output_, product_);
    warn(report.warnings);
    try {
      json ? print_json(product_json(dataset, report)) : print(product_text(dataset, report));
    } catch (const OutputError& error) {
      // Exit code 1 would say that there is no product.
      warn(fmt::format("{} was written, but its summary was not: {}", output_.string(),
                       error.what()));
    }
    return Exit::done;
  }

 private:
  std::vector<Input> inputs_;
  std::filesystem::path output_;
  LoadOptions load_;
  ProductOptions product_;
};

}  // namespace

std::unique_ptr<Command> process_command() { return std::make_unique<Process>(); }

}  // namespace attitude::pipeline
