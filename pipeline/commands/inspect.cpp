#include "attitude/io/inspect.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "cli/summary.hpp"
#include "io/load/formats.hpp"
#include "io/load/inspect_windows.hpp"

namespace attitude::pipeline {
namespace {

std::string table_text(const TableInfo& table) {
  constexpr std::size_t line_width = 86;
  std::string text =
      summary_line("table", fmt::format("[{}] {}, {} rows", table.hdu,
                                        table.name.empty() ? "(no name)" : table.name, table.rows));
  std::string line;
  for (const TableInfo::Column& column : table.columns) {
    const std::string item = fmt::format("{} ({}{}{})", column.name, column.format,
                                         column.unit.empty() ? "" : ", ", column.unit);
    if (!line.empty() && line.size() + item.size() > line_width)
      text += summary_line("", std::exchange(line, {}));
    line += (line.empty() ? "" : "  ") + item;
  }
  return line.empty() ? text : text + summary_line("", line);
}

std::string reading_text(const Inspection& inspection) {
  const Dataset& dataset = inspection.dataset.value();
  const auto setting = [&dataset](const char* key) {
    return dataset.profile.get(key).value_or("");
  };
  std::string reading = fmt::format("quaternion {}, {}, {}", setting("quaternion"),
                                    setting("order"), setting("direction"));
  if (setting("quaternion").empty()) reading = "angles alone";
  const detail::Format& format = detail::format_named(dataset.inputs[0].format);
  if ((format.roles & detail::role::table) == 0) reading = format.description;
  const auto& clock = dataset.track.series().clock();
  return summary_line("read as", reading) + summary_line("frame", dataset.track.series().frame()) +
         summary_line("clock", clock ? clock->describe() : "seconds from an unknown epoch");
}

std::string candidates_text(const Inspection& inspection) {
  std::string text =
      inspection.conclusion.empty() ? "" : fmt::format("\n{}\n", inspection.conclusion);
  for (const Candidate& candidate : inspection.candidates) {
    const std::string how = candidate.miss_arcsec
                                ? fmt::format("{} {}", candidate.fits ? "fits to" : "misses by",
                                              size_text(*candidate.miss_arcsec))
                                : "possible";
    const bool hint_matters = !candidate.hint.empty() && (candidate.fits || !candidate.miss_arcsec);
    text += fmt::format("  {}{}{}:\n    {}\n", how, hint_matters ? "; " : "",
                        hint_matters ? candidate.hint : "", candidate.as_options());
  }
  return text;
}

// Many bodies may lack the same kernel. The advice that follows the cause is given once.
std::string missing_text(const std::string& missing, std::set<std::string>& advice_given) {
  const std::size_t end = missing.rfind(". ");
  const bool is_new = end == std::string::npos || advice_given.insert(missing.substr(end)).second;
  return summary_line("", is_new ? missing : missing.substr(0, end + 1));
}

std::string body_text(const KernelBody& body, std::set<std::string>& advice_given) {
  std::string text = summary_line(
      "body", fmt::format("{} ({}): {} of type {}", body.name, body.id,
                          counted(body.segments, "segment"), fmt::join(body.types, " and ")));
  if (!body.chain.empty())
    text += summary_line("", fmt::format("{}", fmt::join(body.chain, " > ")));
  if (!body.coverage.empty()) {
    const auto date = [](double et) {
      const Clock clock = spice_clock();
      return clock.has_utc(et) ? clock.to_utc(et).substr(0, 19) : fmt::format("{:.3f} s", et);
    };
    text += summary_line(
        "", fmt::format("{} in {}, from {} to {}", duration_text(total_duration(body.coverage)),
                        counted(body.coverage.size(), "interval"),
                        date(body.coverage.front().start), date(body.coverage.back().stop)));
  }
  return body.missing.empty() ? text : text + missing_text(body.missing, advice_given);
}

std::string inspection_text(const Inspection& inspection) {
  std::string text;
  for (const TableInfo& table : inspection.tables) text += table_text(table);
  std::set<std::string> advice_given;
  for (const KernelBody& body : inspection.bodies) text += body_text(body, advice_given);
  text += inspection.dataset ? reading_text(inspection) + summary_text(*inspection.dataset)
                             : fmt::format("\n{}\n", inspection.problem);
  return text + candidates_text(inspection);
}

KnownPointing parse_known(const std::string& text) {
  const std::vector<std::string> parts = parse_list(text);
  if (parts.size() != 3 && parts.size() != 4)
    throw UsageError("give TIME,RA,DEC or TIME,RA,DEC,ROLL, with the angles in degrees");
  KnownPointing known{parts[0], Direction::parse(parts[1] + "," + parts[2])};
  if (parts.size() == 4)
    known.roll = Angle::from_degrees(parse_real(without_units(parts[3], "DEG")));
  return known;
}

Json inspection_json(const Inspection& inspection) {
  Json tables = Json::array();
  for (const TableInfo& table : inspection.tables) {
    Json columns = Json::array();
    for (const TableInfo::Column& column : table.columns) {
      columns.push_back({{"name", column.name}, {"format", column.format}, {"unit", column.unit}});
    }
    tables.push_back(
        {{"hdu", table.hdu}, {"name", table.name}, {"rows", table.rows}, {"columns", columns}});
  }
  Json candidates = Json::array();
  for (const Candidate& candidate : inspection.candidates) {
    candidates.push_back(
        {{"settings", candidate.settings},
         {"options", candidate.as_options()},
         {"fits", candidate.fits},
         {"miss_arcsec", candidate.miss_arcsec ? Json(*candidate.miss_arcsec) : Json()},
         {"hint", candidate.hint}});
  }
  Json bodies = Json::array();
  for (const KernelBody& body : inspection.bodies) {
    bodies.push_back({{"name", body.name},
                      {"id", body.id},
                      {"types", body.types},
                      {"segments", body.segments},
                      {"chain", body.chain},
                      {"missing", body.missing.empty() ? Json() : Json(body.missing)},
                      {"coverage", spans_json(body.coverage)}});
  }
  Json document = {
      {"readable", inspection.dataset.has_value()},
      {"problem", inspection.dataset ? Json() : Json(inspection.problem)},
      {"tables", tables},
      {"bodies", bodies},
      {"conclusion", inspection.conclusion.empty() ? Json() : Json(inspection.conclusion)},
      {"candidates", candidates}};
  if (inspection.dataset) document.update(summary_json(*inspection.dataset));
  return document;
}

class Inspect : public Command {
 public:
  Task task() const override { return Task::read; }
  Help help() const override {
    return {"inspect",
            "Show what a file holds, how it will be read, and what is wrong with it",
            {"inspect attitude.fits", "inspect unknown.fits --write-profile mine.toml",
             "inspect telemetry.csv --time-scale UTC --known 2020-11-15T00:34:14,83.63,22.01"}};
  }

  std::vector<Option> options() override {
    std::vector<Option> all = {
        {"FILE", "FILE", "An attitude file; FILE[HDU] chooses a table",
         [this](const std::string& text) { argument_ = text; }, Option::Count::required},
        {"--known", "TIME,RA,DEC[,ROLL]", "Rank the readings against a pointing that you know",
         [this](const std::string& text) { known_ = parse_known(text); }},
        {"--write-profile", Option::output_file,
         "Save the reading as a profile, if exactly one fits",
         [this](const std::string& text) { profile_path_ = text; }},
        overwrite_option(overwrite_)};
    add_load_options(all, load_);
    return all;
  }

  Exit run(bool json) override {
    const Input input = Input::from_argument(argument_);
    if (profile_path_) check_output(*profile_path_, {input}, overwrite_);
    const Inspection inspection = detail::inspect_in_windows(input, load_, known_);
    const bool saves = profile_path_ && inspection.profile;
    if (saves) {
      inspection.profile->save(*profile_path_, overwrite_);
      const std::string saved = fmt::format("\nWrote the profile {}.\n", profile_path_->string());
      print_after_writing(*profile_path_, json, inspection_json(inspection),
                          inspection_text(inspection) + saved);
    } else {
      json ? print_json(inspection_json(inspection)) : print(inspection_text(inspection));
    }
    if (inspection.dataset) warn_of(inspection.dataset->diagnostics, inspection.dataset->track);
    if (profile_path_ && !saves)
      warn("no_profile_written",
           inspection.candidates.empty() && !inspection.dataset
               ? "no profile was written, because the file cannot be read with these settings"
               : "no profile was written, because there is not exactly one reading that fits");
    // Kernels of several bodies are listed in full without a choice among them.
    const bool is_listed = inspection.bodies.size() > 1 && !load_.settings.contains("body") &&
                           std::ranges::none_of(inspection.bodies, [](const KernelBody& body) {
                             return body.coverage.empty();
                           });
    return (profile_path_ || known_ ? inspection.profile.has_value()
                                    : inspection.dataset.has_value() || is_listed)
               ? Exit::done
               : Exit::needs_attention;
  }

 private:
  std::string argument_;
  std::optional<KnownPointing> known_;
  std::optional<std::filesystem::path> profile_path_;
  bool overwrite_ = false;
  LoadOptions load_;
};

}  // namespace

std::unique_ptr<Command> inspect_command() { return std::make_unique<Inspect>(); }

}  // namespace attitude::pipeline
