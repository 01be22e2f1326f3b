#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/io/quality.hpp"
#include "cli/options.hpp"
#include "cli/selecting.hpp"
#include "cli/summary.hpp"
#include "core/watch.hpp"
#include "io/bytes/output_file.hpp"
#include "io/bytes/text_file.hpp"
#include "io/load/formats.hpp"
#include "report/html.hpp"
#include "report/page.hpp"

namespace attitude::pipeline {
namespace {

class Report : public Command {
 public:
  Task task() const override { return Task::analyse; }
  Help help() const override {
    return {"report",
            "Write a page that shows the quality of an attitude at a glance",
            {"report attitude.fits -o report.html",
             "report day1.fits day2.fits -o report.html --limit min_coverage=0.9"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {
        inputs_option(inputs_),
        output_option(output_, "The HTML file to write", OutputKind::page),
        {"--limit", "NAME=VALUE",
         "A quality limit, as in a nightly run; exit with 3 if it is exceeded",
         [this](const std::string& text) { add_limit(text); }, Option::Count::any},
        overwrite_option(overwrite_)};
    add_steady_options(all, steady_);
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    check_output(output_, inputs_, overwrite_);
    const detail::Watch watch(progress_bar());
    const Dataset dataset = load(inputs_, load_);
    detail::check_output_path(output_, overwrite_, detail::files_read(dataset));
    warn_of(dataset.diagnostics, dataset.track);
    if (!has_plotting_library())
      warn(
          "no_zoom",
          "this build has no dygraphs, so the plots cannot be zoomed; see ATTITUDE_DYGRAPHS in the "
          "manual");
    const TimeSpan window = detail::whole_window(dataset.track);
    const Quality quality = judge_quality(measure_quality(dataset, window), limits_);
    const std::size_t more = dataset.inputs.size() - 1;
    const std::string title = dataset.inputs[0].path.filename().string() +
                              (more > 0 ? fmt::format(" and {} more", more) : "");
    detail::write_text_file(output_, report_page(dataset, {title, window, quality, steady_}),
                            overwrite_);

    Json document = {{"verdict", to_string(quality.verdict())},
                     {"attention", quality.attention},
                     {"remarks", quality.remarks},
                     {"quality", quality.measures}};
    document.update(summary_json(dataset));
    std::string text = summary_line("verdict", headline_of(quality.verdict()));
    for (const std::string& reason : reasons_of(quality)) text += summary_line("", reason);
    print_after_writing(output_, json, document, text + summary_line("output", output_.string()));
    return quality.attention.empty() && dataset.track.has_pointings() ? Exit::done
                                                                      : Exit::needs_attention;
  }

 private:
  void add_limit(const std::string& text) {
    const std::size_t at = text.find('=');
    if (at == std::string::npos)
      throw UsageError("give NAME=VALUE, with one of " + detail::join(quality_limit_names()));
    const std::string name = text.substr(0, at);
    limits_[name] =
        parse_real(without_units(text.substr(at + 1), name.ends_with("_arcsec") ? "ARCSEC" : ""));
    check_quality_limits(limits_);
  }

  std::vector<Input> inputs_;
  std::filesystem::path output_;
  LoadOptions load_;
  SteadyOptions steady_;
  QualityLimits limits_;
  bool overwrite_ = false;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<Report>(); }

}  // namespace attitude::pipeline
