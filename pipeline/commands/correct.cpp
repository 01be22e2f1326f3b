#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/io/correction.hpp"
#include "cli/options.hpp"
#include "cli/product_arguments.hpp"
#include "cli/report_json.hpp"
#include "cli/summary.hpp"
#include "core/lists.hpp"
#include "core/watch.hpp"
#include "io/settings/table_settings.hpp"

namespace attitude::pipeline {
namespace {

std::string source_fit_text(const std::optional<SourceFit>& fit) {
  if (!fit) return "";
  return summary_line(
             "source",
             fmt::format(
                 "{:.0f} of {} events within the radius; each offset is good to {:.2g} arcsec",
                 fit->source_events, fit->events_near, fit->error_arcsec)) +
         summary_line(
             "", fmt::format("half of them lay within {:.3g} arcsec, and now lie within {:.3g}",
                             fit->half_light_before_arcsec, fit->half_light_after_arcsec));
}

class Correct : public Command {
 public:
  Task task() const override { return Task::improve; }
  Help help() const override {
    return {"correct",
            "Correct an attitude by a table of offsets, or by following a bright source",
            {"correct attitude.fits --offsets offsets.csv -o corrected.fits",
             "correct attitude.fits --events events.fits --target 83.633,22.014 -o corrected.fits "
             "--write-offsets offsets.csv"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    std::vector<Option> all = {
        inputs_option(inputs_),
        output_option(output_, "The product to write", OutputKind::page),
        {"--on-top", "", "The attitude has been corrected before, and this is for what that left",
         [this](Text) { on_top_ = true; }, Option::Count::none},
        {"--write-offsets", Option::output_file, "Write the offsets too, as CSV",
         [this](Text text) { offsets_path_ = text; }}};
    add_group(
        all, "From a table", of_table_,
        {{"--offsets", "FILE", "A table of times and offsets, which are added to the attitude",
          [this](Text text) { table_ = Input::from_argument(text); }},
         {"--offset-columns", "COLUMN,...",
          "Default: OFFSET_X, _Y and _Z; or OFFSET_EAST, _NORTH and _ROLL",
          [this](Text text) { offset_columns_.names = parse_list(text); }},
         {"--offset-axes", "body|sky",
          "They are turns about X, Y and Z; or east, north and position angle",
          [this](Text text) { offset_columns_.axes = parse_offset_axes(text); }},
         {"--offset-unit", "arcsec|deg|...", "Their unit, in place of the table's",
          [this](Text text) { offset_columns_.unit = text; }}});
    add_group(
        all, "From a bright source", of_events_,
        {{"--events", "FILE", "An event list whose positions were made with this attitude",
          [this](Text text) { events_ = Input::from_argument(text); }},
         {"--target", "RA,DEC", "The source's known place",
          [this](Text text) { take_source(text); }},
         {"--radius", "ARCSEC", "Use the events this near to it (default 180)",
          [this](Text text) { follow_.radius = Angle::from_arcsec(parse_positive(text)); }},
         {"--offset-step", "SECONDS", "The time between offsets (default: as the events allow)",
          [this](Text text) { follow_.step = parse_positive(text); }},
         {"--sky-columns", "RA,DEC",
          "The events' positions (default RA,DEC, or X,Y with their WCS)",
          [this](Text text) { event_columns_.sky = parse_list(text); }},
         {"--focal-plane-columns", "X,Y",
          "Instead, their positions from the boresight; or give --polar-columns",
          [this](Text text) { event_columns_.focal_plane = parse_list(text); }},
         {"--focal-length", "LENGTH", "In the unit of X and Y; negative if the image is upright",
          [this](Text text) { event_columns_.focal_length = parse_real(text); }}});
    detail::append(all, product_options(product_));
    add_load_options(all, load_, &table_settings_, "offsets, events, times or gti");
    return all;
  }

  Exit run(bool json) override {
    check_call();
    const detail::Watch watch(progress_bar());
    const Dataset loaded = load(inputs_, load_);
    if (load_.settings.contains("polar_columns"))
      event_columns_.polar = loaded.profile.list("polar_columns");
    const Correction correction =
        table_ ? read_offsets(loaded, *table_, offset_columns_)
               : follow_source(loaded, events_.value(), source_.value(), event_columns_, follow_);
    Dataset dataset = correct(loaded, correction, on_top_);
    warn_of_inputs(dataset, true);
    const ProductReport report = write_product(dataset, output_, product_);
    std::string text = source_fit_text(correction.source);
    if (offsets_path_) {
      write_offsets(dataset, correction, *offsets_path_, product_.overwrite);
      text += summary_line("offsets", offsets_path_->string());
    }
    print_written(dataset, report, json, text,
                  {{"source", json_of(correction.source)},
                   {"offsets_written", offsets_path_ ? Json(offsets_path_->string()) : Json()}});
    return report.angles_refused ? Exit::needs_attention : Exit::done;
  }

 private:
  // `given` gets the name of any of the options that is used.
  static void add_group(std::vector<Option>& all, const std::string& group, std::string& given,
                        std::vector<Option> own) {
    for (Option& option : own) {
      option.group = group;
      option.take = [take = option.take, name = option.names, &given](const std::string& text) {
        take(text);
        given = name;
      };
    }
    detail::append(all, std::move(own));
  }

  void take_source(const std::string& text) { source_ = Direction::parse(text); }

  void check_call() {
    if (!of_table_.empty() && !of_events_.empty())
      throw UsageError(
          fmt::format("{} is for a table of offsets, and {} for following a source; give one kind",
                      of_table_, of_events_));
    if (!table_ && !(events_ && source_))
      throw UsageError("give --offsets FILE, or --events FILE with --target RA,DEC");
    settle_product_options(product_, load_);
    detail::give_table_settings(table_settings_,
                                {{"offsets", detail::inputs_in(table_)},
                                 {"gti", product_.gti_files},
                                 {"events", detail::inputs_in(events_)},
                                 {"times", detail::inputs_in(product_.times_file)}});
    std::vector<Input> all = inputs_;
    all.push_back(table_ ? *table_ : events_.value());
    if (product_.times_file) all.push_back(*product_.times_file);
    check_output(output_, all, product_.overwrite);
    if (offsets_path_) check_second_output(*offsets_path_, output_, all, product_.overwrite);
  }

  std::vector<Input> inputs_;
  std::filesystem::path output_;
  std::optional<std::filesystem::path> offsets_path_;
  bool on_top_ = false;
  std::string of_table_;
  std::optional<Input> table_;
  OffsetColumns offset_columns_;
  std::string of_events_;
  std::optional<Input> events_;
  std::optional<Direction> source_;
  EventColumns event_columns_;
  FollowOptions follow_;
  LoadOptions load_;
  Settings table_settings_;
  ProductOptions product_;
};

}  // namespace

std::unique_ptr<Command> correct_command() { return std::make_unique<Correct>(); }

}  // namespace attitude::pipeline
