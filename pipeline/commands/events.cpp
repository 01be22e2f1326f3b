#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/io/event_file.hpp"
#include "cli/options.hpp"
#include "cli/product_arguments.hpp"
#include "cli/report_json.hpp"
#include "cli/summary.hpp"
#include "io/settings/table_settings.hpp"

namespace attitude::pipeline {
namespace {

std::array<double, 3> components(const Eigen::Vector3d& v) { return {v.x(), v.y(), v.z()}; }

std::string fit_text(const AlignmentFit& fit, const std::filesystem::path& path) {
  return summary_line("alignment",
                      fmt::format("turned by ({:.1f}) arcsec, give or take ({:.2g}); saved as {}",
                                  fmt::join(components(fit.correction_arcsec), ", "),
                                  fmt::join(components(fit.error_arcsec), ", "), path.string())) +
         summary_line(
             "", fmt::format(
                     "median miss {:.3g} arcsec before, {:.3g} after; {} events used, {} rejected",
                     fit.median_before_arcsec, fit.median_after_arcsec, fit.events_used,
                     fit.events_rejected));
}

class Events : public Command {
 public:
  Task task() const override { return Task::read; }
  Help help() const override {
    return {
        "events",
        "Add the pointing and sky positions to an event table",
        {"events photons.fits --attitude attitude.fits -o on-sky.fits --polar-columns THETA,PHI",
         "events photons.fits --attitude attitude.fits -o seen.fits --target 83.633,22.014",
         "events ft1.fits --attitude ft2.fits -o on-sky.fits --fit-alignment lat.toml "
         "--extrapolate 30"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    EventColumns& columns = events_.columns;
    Option attitude = inputs_option(inputs_);
    attitude.names = "--attitude";
    std::vector<Option> all = {
        {"EVENTS", "FILE", "A FITS event file; FILE[HDU] chooses a table",
         [this](Text text) { argument_ = text; }, Option::Count::required},
        attitude,
        // What follows the first file of --attitude arrives here.
        {"INPUT", "FILE", "More attitude files", attitude.take, Option::Count::any},
        output_option(output_, "The copy to write, with the columns added"),
        {"--focal-plane-columns", "X,Y",
         "The events' positions from the boresight, instead of --polar-columns",
         [&columns](Text text) { columns.focal_plane = parse_list(text); }},
        {"--focal-length", "LENGTH", "In the unit of X and Y; negative if the image is upright",
         [&columns](Text text) { columns.focal_length = parse_real(text); }},
        target_option(events_.target, events_.moving_target,
                      "Add where this target lies in the instrument"),
        {"--columns", "NAME,...",
         "Add these too; with zenith_angle or elevation, each event gets its own. Among " +
             quantity_names(),
         [this](Text text) { events_.quantities = parse_list(text); }},
        region_option(events_.regions, "Add whether the spacecraft is above this polygon"),
        {"--fit-alignment", Option::output_file,
         "Fit the alignment to the events, use it, and save it for --instrument",
         [this](Text text) { fit_path_ = text; }},
        {"--sky-columns", "RA,DEC",
         "The events' known positions, for the fit and their zenith angles (default RA,DEC)",
         [&columns](Text text) { columns.sky = parse_list(text); }},
        {"--prefix", "TEXT", "For the names of the added columns (default ATT_)",
         [this](Text text) { events_.prefix = text; }},
        coordinates_option(events_.coordinates),
        overwrite_option(events_.overwrite)};
    add_load_options(all, load_, &table_settings_, "events");
    return all;
  }

  Exit run(bool json) override {
    Input events = Input::from_argument(argument_);
    detail::give_table_settings(table_settings_, {{"events", {&events, 1}}});
    check_call(events);
    Dataset dataset = load_and_warn(inputs_, load_, true);
    if (load_.settings.contains("polar_columns"))
      events_.columns.polar = dataset.profile.list("polar_columns");
    events_.threads = load_.threads;
    events_.progress = load_.progress;

    std::optional<AlignmentFit> fit;
    if (fit_path_) {
      fit = fit_alignment(dataset, events, events_.columns);
      dataset.track = dataset.track.with_instrument(fit->instrument);
    }
    const EventReport report = write_events(dataset, events, output_, events_);
    std::string text =
        summary_line("columns", fmt::format("{}", fmt::join(report.columns_added, ", ")));
    Json more = {{"columns_added", report.columns_added}, {"alignment", nullptr}};
    if (fit) {
      NamedInstrument::of(fit_path_->stem().string(), fit->instrument)
          .save(*fit_path_, events_.overwrite);
      text += fit_text(*fit, *fit_path_);
      more["alignment"] = json_of(*fit);
      more["alignment"]["path"] = fit_path_->string();
    }
    print_written(dataset, report.rows, json, text, more);
    return Exit::done;
  }

 private:
  void check_call(const Input& events) const {
    if (load_.instruments.size() > 1)
      throw UsageError("an event table is of one instrument; give --instrument once");
    std::vector<Input> all = inputs_;
    all.push_back(events);
    check_output(output_, all, events_.overwrite);
    if (fit_path_) check_second_output(*fit_path_, output_, all, events_.overwrite);
  }

  std::string argument_;
  std::vector<Input> inputs_;
  std::filesystem::path output_;
  std::optional<std::filesystem::path> fit_path_;
  LoadOptions load_;
  Settings table_settings_;
  EventOptions events_;
};

}  // namespace

std::unique_ptr<Command> events_command() { return std::make_unique<Events>(); }

}  // namespace attitude::pipeline
