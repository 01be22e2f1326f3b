#include "attitude/io/solve.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "cli/product_arguments.hpp"
#include "cli/report_json.hpp"
#include "cli/summary.hpp"
#include "core/lists.hpp"
#include "core/watch.hpp"
#include "io/settings/table_settings.hpp"

namespace attitude::pipeline {
namespace {

FitChoice parse_fit_choice(const std::string& text) {
  const std::vector<std::string> names = {"alignment", "lag", "scale", "all"};
  FitChoice choice{false, false, false};
  for (const std::string& item : parse_list(text)) {
    const std::string& name = names[detail::choose(item, names, "a thing to fit")];
    choice.alignment = choice.alignment || name == "alignment" || name == "all";
    choice.lag = choice.lag || name == "lag" || name == "all";
    choice.scale = choice.scale || name == "scale" || name == "all";
  }
  return choice;
}

// As far as the first digit of the error.
int decimals_for(double error) {
  return error > 1e-15 && error < 1.0 ? static_cast<int>(std::ceil(-std::log10(error))) : 0;
}

std::string fitted_text(const SensorFit& fit) {
  std::string text;
  for (const FittedValue& value : fit.values) {
    const std::string found = fmt::format("{:.{}f} +- {:.2g} {}", value.value,
                                          decimals_for(value.error), value.error, value.unit);
    text += summary_line(text.empty() ? "fitted" : "",
                         fmt::format("{} of {}: {}", value.name, value.sensor,
                                     value.is_determined ? detail::trim(found) : "not determined"));
  }
  return text;
}

class Solve : public Command {
 public:
  Task task() const override { return Task::improve; }
  Help help() const override {
    return {"solve",
            "Solve the attitude from a gyro and star trackers, or other sensors",
            {"solve sensors.toml -o attitude.fits",
             "solve sensors.toml -o at-photons.fits --times events.fits",
             "solve sensors.toml -o attitude.fits --fit all --write-sensors fitted.toml"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    SolveOptions& filter = request_.filter;
    std::vector<Option> all = {
        {"SENSORS", "FILE", "A TOML file that names each sensor's table, mounting and noise",
         [this](Text text) { sensors_ = text; }, Option::Count::required},
        output_option(output_, "The product to write", OutputKind::page),
        {"--fit", "alignment,lag,scale|all",
         "Fit these first: the trackers' against the first of them, and the gyro's",
         [this](Text text) { request_.fit = parse_fit_choice(text); }},
        {"--write-sensors", Option::output_file,
         "Write a sensors file with the fitted values (by default it fits all)",
         [this](Text text) { fitted_path_ = text; }},
        {"--forward-only", "", "Do not smooth: each row rests on the measurements up to its time",
         [&filter](Text) { filter.smooths = false; }, Option::Count::none},
        {"--false-rejection", "CHANCE",
         "That a sound measurement is rejected (default 0.0001); 0 rejects none",
         [&filter](Text text) { filter.false_rejection = parse_at_least_zero(text); }},
        {"--max-coast", "SECONDS",
         "Flag rows that are further from any star as gyro_only (default 60)",
         [&filter](Text text) { filter.max_coast = parse_positive(text); }},
        target_option(product_.target, product_.moving_target,
                      "Add the off-axis angle of this target")};
    detail::append(all, product_options(product_));
    add_load_options(all, request_.load, &table_settings_, "times or gti");
    return all;
  }

  Exit run(bool json) override {
    settle_product_options(product_, request_.load);
    detail::give_table_settings(table_settings_, {{"times", detail::inputs_in(product_.times_file)},
                                                  {"gti", product_.gti_files}});
    check_output(output_, {sensors_}, product_.overwrite);
    if (fitted_path_) {
      check_second_output(*fitted_path_, output_,
                          {sensors_, product_.times_file.value_or(sensors_)}, product_.overwrite);
      request_.fit = request_.fit.value_or(FitChoice());
    }
    request_.filter.threads = request_.load.threads;
    const detail::Watch watch(progress_bar());
    SolvedDataset solved = solve_sensors_file(sensors_, request_);
    warn_of_inputs(solved.dataset, product_.times_file.has_value());
    const ProductReport report = write_product(solved.dataset, output_, product_);
    std::string text = solved.fit ? fitted_text(*solved.fit) : "";
    Json more = {{"solution", json_of(solved.report)},
                 {"fit", solved.fit ? json_of(solved.fit->values) : Json()},
                 {"sensors_written", nullptr}};
    if (fitted_path_) {
      write_fitted_sensors(sensors_, solved.fit.value(), *fitted_path_, product_.overwrite);
      text += summary_line("sensors", fitted_path_->string());
      more["sensors_written"] = fitted_path_->string();
    }
    print_written(solved.dataset, report, json, text, more);
    return report.angles_refused ? Exit::needs_attention : Exit::done;
  }

 private:
  std::filesystem::path sensors_;
  std::filesystem::path output_;
  std::optional<std::filesystem::path> fitted_path_;
  SolveRequest request_;
  Settings table_settings_;
  ProductOptions product_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<Solve>(); }

}  // namespace attitude::pipeline
