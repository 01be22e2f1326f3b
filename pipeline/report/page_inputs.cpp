// The parts of a report that tell of its inputs, and of what was done with them.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>

#include "attitude/core/version.hpp"
#include "base/wording.hpp"
#include "core/lists.hpp"
#include "report/page_parts.hpp"
#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

double disagreement_of(const InputReport& input) {
  return input.self_check ? input.self_check->disagreements.worst_arcsec : 0.0;
}

std::vector<const InputReport*> listed_inputs(const Dataset& dataset) {
  std::vector<const InputReport*> inputs;
  inputs.reserve(dataset.inputs.size());
  for (const InputReport& input : dataset.inputs) inputs.push_back(&input);
  if (inputs.size() > most_rows_listed) {
    keep_largest(inputs, most_rows_listed, [](const InputReport* input) {
      return std::tuple(input->fails_checksum, disagreement_of(*input), input->rows);
    });
  }
  return inputs;
}

Html inputs_left_out(const Dataset& dataset) {
  if (dataset.inputs.size() <= most_rows_listed) return {};
  return note_of(fmt::format(
      "Of {} inputs, the table lists those that fail their checksum, then those that disagree "
      "most, then the largest. It leaves out {}.",
      dataset.inputs.size(), dataset.inputs.size() - most_rows_listed));
}

Html self_check_result(const PageFacts& facts, const InputReport& input) {
  Html result = input.fails_checksum ? element("b", "The checksum fails. ") : Html();
  const auto& check = input.self_check;
  if (input.is_product || !check || check->disagreements.rows == 0)
    return result + self_check_text(input);
  const Finding& found = check->disagreements;
  result += fmt::format("{} of {} rows differ from {} by more than {}, and by up to {}", found.rows,
                        check->rows_compared, check->columns, size_text(check->tolerance_arcsec),
                        size_text(found.worst_arcsec));
  const double at = found.worst_time;
  if (at >= facts.window.start && at < facts.window.stop)
    result += Html(" ") + facts.time.link({at, at}, "at " + facts.time.full_text(at));
  return result;
}

}  // namespace

Html self_check_part(const PageFacts& facts) {
  Html rows;
  for (const InputReport* input : listed_inputs(facts.dataset)) {
    rows += table_row({input->path.filename().string(),
                       sorted_by(disagreement_of(*input), self_check_result(facts, *input))});
  }
  return section_of("self-check", "Self-check",
                    element("div", table_of({"Input", "Result"}, rows, "words"), "scroll") +
                        inputs_left_out(facts.dataset));
}

Html sensors_part(const PageFacts& facts) {
  const std::vector<Settings>& sensors = facts.dataset.sensors;
  if (sensors.empty()) return {};
  Html rows;
  std::vector<std::string> doubts;
  for (Settings sensor : std::span(sensors).first(std::min(sensors.size(), most_rows_listed))) {
    rows +=
        table_row({sensor["name"], sensor["kind"], sensor["rows"], sensor["used"],
                   sensor["rejected"], detail::join(detail::split(sensor["residual_arcsec"], ',')),
                   sensor["normalized_innovation"]});
    detail::append_new(doubts, detail::split(sensor["warnings"], ','));
  }
  std::string note =
      "The residuals are about each sensor's X, Y and Z. The normalised innovations are 1 if the "
      "noise is as stated.";
  if (!doubts.empty())
    note += fmt::format(" The solution came with the warnings {}.", detail::join(doubts));
  if (sensors.size() > most_rows_listed)
    note += fmt::format(" The table leaves out {} more.", sensors.size() - most_rows_listed);
  return section_of("sensors", "Sensors",
                    element("div",
                            table_of({"Sensor", "Kind", "Rows", "Used", "Rejected",
                                      "Residuals (arcsec)", "Normalised innovations"},
                                     rows, "numbers"),
                            "scroll") +
                        note_of(note));
}

Html cleaning_part(const PageFacts& facts) {
  Html rows;
  for (const CleaningReport::Count& count : facts.track.series().report().counts()) {
    if (count.value > 0) rows += table_row({count.meaning, std::to_string(count.value)});
  }
  return section_of(
      "cleaning", "Cleaning",
      table_of({"Rows", "Count"}, rows, "numbers") + note_of("Every other count is 0."));
}

Html provenance_part(const PageFacts& facts) {
  const Dataset& dataset = facts.dataset;
  const TrackOptions& options = facts.track.options();
  const auto& clock = facts.track.series().clock();
  Html rows =
      table_row({"Software", fmt::format("attitude {}, on {}", version(), options.vector_target)});
  rows +=
      table_row({"Profile", dataset.profile.name() +
                                (options.instrument ? ": " + options.instrument->describe() : "")});
  rows += table_row({"Frame", facts.track.series().frame()});
  rows += table_row({"Clock", clock ? clock->describe() : "no known epoch"});
  rows += table_row(
      {"Interpolation",
       fmt::format("{}{}{}", to_string(options.method),
                   options.max_gap ? fmt::format(", across up to {} s", *options.max_gap) : "",
                   options.extrapolate > 0.0
                       ? fmt::format(", and {} s beyond each span", options.extrapolate)
                       : "")});
  for (const InputReport* input : listed_inputs(dataset)) {
    rows +=
        table_row({"Input", fmt::format("{}{}, {}, XXH3-128 {}", input->path.string(),
                                        input->hdu.empty() ? "" : fmt::format("[{}]", input->hdu),
                                        counted(input->rows, "row"), input->hash)});
  }
  for (const Settings& correction : dataset.corrections)
    rows += table_row({"Correction", correction_text(correction)});
  Html settings;
  for (const auto& [key, value] : dataset.profile.settings()) settings += table_row({key, value});
  return section_of(
      "provenance", "Provenance",
      table_of({}, rows) + inputs_left_out(dataset) +
          element("details", element("summary", "Settings") + table_of({}, settings)));
}

}  // namespace attitude::pipeline
