#include "cli/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "cli/report_json.hpp"

namespace attitude::pipeline {
namespace {

std::string cleaning_text(const CleaningReport& report) {
  std::vector<std::string> changes;
  for (const CleaningReport::Count& count : report.counts()) {
    if (count.value == 0 || count.name.starts_with("rows_")) continue;
    constexpr double rounding_of_doubles = 1e-14;
    if (count.name == "normalized" && report.worst_norm_error < rounding_of_doubles) continue;
    changes.push_back(fmt::format("{} {}", count.value, count.meaning));
    if (count.name == "found_spikes") changes.back() = counted(count.value, "spike");
    if (count.name == "found_jumps") changes.back() = counted(count.value, "jump");
    if (count.name == "normalized")
      changes.back() += fmt::format(" (norm error up to {:.2g})", report.worst_norm_error);
  }
  return fmt::format("{} of {} rows kept{}{}", report.rows_kept, report.rows_read,
                     changes.empty() ? "" : "; ", fmt::join(changes, "; "));
}

std::string coverage_text(const Track& track) {
  const auto spans = track.spans();
  double covered = 0.0;
  double longest_gap = 0.0;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    covered += spans[i].duration();
    if (i > 0) longest_gap = std::max(longest_gap, spans[i].start - spans[i - 1].stop);
  }
  if (spans.size() == 1) return fmt::format("{:.1f} s in 1 span, no gap", covered);
  return fmt::format("{:.1f} s in {} spans; the longest gap is {:.1f} s", covered, spans.size(),
                     longest_gap);
}

std::size_t rows_with(const ProductReport& report, const FlagInfo& info) {
  return report.rows_with_bit[std::countr_zero(info.bit)];
}

std::string product_text(const Dataset& dataset, const ProductReport& report) {
  std::string text = summary_text(dataset);
  if (const auto& spans = report.selected) {
    text += summary_line("selected", fmt::format("{:.1f} s in {}", total_duration(*spans),
                                                 counted(spans->size(), "span")));
  }
  text += summary_line("output", fmt::format("{}, {} rows", report.path.string(), report.rows));
  for (const std::filesystem::path& companion : report.companions)
    text += summary_line("companion", companion.string());
  if (report.worst_error_arcsec > 0.0) {
    text += summary_line(
        "error", fmt::format("up to {} from {}, as estimated", size_text(report.worst_error_arcsec),
                             to_string(dataset.track.options().method)));
  }
  std::string flags;
  for (const FlagInfo& info : all_flags()) {
    if (rows_with(report, info) == 0) continue;
    flags += fmt::format("{}{} {}", flags.empty() ? "" : ", ", rows_with(report, info), info.name);
  }
  text += summary_line("flags", flags.empty() ? "none" : flags);
  for (const std::string& note : report.notes) text += summary_line("note", note);
  if (report.left_out.empty()) return text;
  return text + summary_line("left out", fmt::format("{}, for which this format has no place",
                                                     fmt::join(report.left_out, ", ")));
}

Json product_json(const Dataset& dataset, const ProductReport& report) {
  Json flags = Json::object();
  for (const FlagInfo& info : all_flags()) flags[std::string(info.name)] = rows_with(report, info);
  Json document = {{"rows", report.rows},
                   {"rows_without_answer", report.rows_without_answer},
                   {"flagged", flags},
                   {"worst_error_arcsec", report.worst_error_arcsec},
                   {"left_out", report.left_out},
                   {"notes", report.notes}};
  Json summary = summary_json(dataset);
  for (const auto& member : summary.items()) document[member.key()] = std::move(member.value());
  if (report.selected) document["gtis"] = spans_json(*report.selected);
  add_diagnostics(document, report.diagnostics);
  return document;
}

}  // namespace

void print_written(const Dataset& dataset, const ProductReport& report, bool json,
                   const std::string& more_text, const Json& more_json) {
  warn_of(report.diagnostics, dataset.track);
  Json document = product_json(dataset, report);
  document.update(more_json);
  print_after_writing(report.path, json, document, product_text(dataset, report) + more_text);
}

void print_after_writing(const std::filesystem::path& output, bool json, const Json& document,
                         const std::string& text) {
  Json whole = {{"output", output.string()}};
  whole.update(document);
  try {
    json ? print_json(whole) : print_summary(text);
  } catch (const OutputError& error) {
    // Exit code 1 would say that there is no output.
    warn("summary_lost",
         fmt::format("{} was written, but its summary was not: {}", output.string(), error.what()));
  }
}

Json angles_json(const std::optional<Pointing>& pointing, bool is_equatorial) {
  return {{is_equatorial ? "ra" : "longitude", pointing ? Json(pointing->ra.degrees()) : Json()},
          {is_equatorial ? "dec" : "latitude", pointing ? Json(pointing->dec.degrees()) : Json()},
          {"roll", pointing ? Json(pointing->roll.degrees()) : Json()}};
}

void add_diagnostics(Json& document, std::span<const Diagnostic> diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) {
    document["warnings"].push_back(message_of(diagnostic));
    document["diagnostics"].push_back(json_of(diagnostic));
  }
}

Json utc_json(const Track& track, double time) {
  const auto utc = utc_of(track, time);
  return utc ? Json(*utc) : Json();
}

std::string summary_line(std::string_view label, std::string_view text) {
  return fmt::format("{:<12}{}\n", label, text);
}

std::string summary_text(const Dataset& dataset) {
  constexpr std::size_t most_inputs_shown = 5;
  constexpr std::size_t most_sensors_shown = 16;
  const Track& track = dataset.track;
  std::string text;
  for (std::size_t i = 0; i < std::min(dataset.inputs.size(), most_inputs_shown); ++i) {
    const InputReport& input = dataset.inputs[i];
    if (input.format == "sensors") {
      text += summary_line("input", input.path.string());
      continue;
    }
    text += summary_line(
        "input", fmt::format("{}{}, {} rows", input.path.string(),
                             input.hdu.empty() ? "" : fmt::format("[{}]", input.hdu), input.rows));
    if (dataset.inputs[0].format != "sensors")
      text += summary_line("self-check", self_check_text(input));
  }
  if (dataset.inputs.size() > most_inputs_shown) {
    text += summary_line("input",
                         fmt::format("and {} more", dataset.inputs.size() - most_inputs_shown));
  }
  for (std::size_t i = 0; i < std::min(dataset.orbit_files.size(), most_inputs_shown); ++i) {
    const OrbitFile& file = dataset.orbit_files[i];
    text += summary_line(
        "orbit",
        fmt::format("{}, {} ({})", file.path.string(),
                    counted(file.rows, file.format == "tle" ? "element set" : "row"), file.format));
  }
  for (std::size_t i = 0; i < std::min(dataset.sensors.size(), most_sensors_shown); ++i)
    text += summary_line("sensor", sensor_text(dataset.sensors[i]));
  if (dataset.sensors.size() > most_sensors_shown)
    text += summary_line("sensor",
                         fmt::format("and {} more", dataset.sensors.size() - most_sensors_shown));
  for (const Settings& correction : dataset.corrections)
    text += summary_line("correction", correction_text(correction));
  const auto& instrument = track.options().instrument;
  text += summary_line("profile",
                       dataset.profile.name() + (instrument ? ": " + instrument->describe() : ""));
  text += summary_line("cleaning", cleaning_text(track.series().report()));
  const double start = track.spans().front().start;
  const double stop = track.spans().back().stop;
  text += summary_line("time", fmt::format("{} to {} s", start, stop));
  const auto first_date = utc_of(track, start);
  const auto last_date = utc_of(track, stop);
  if (first_date && last_date)
    text += summary_line("", fmt::format("{} to {} UTC", *first_date, *last_date));
  return text + summary_line("coverage", coverage_text(track));
}

Json summary_json(const Dataset& dataset) {
  const Track& track = dataset.track;
  const auto& clock = track.series().clock();
  const double start = track.spans().front().start;
  const double stop = track.spans().back().stop;
  Json document = {{"inputs", json_of(dataset.inputs)},
                   {"kernels", json_of(dataset.kernels)},
                   {"orbit_files", json_of(dataset.orbit_files)},
                   {"sensors", dataset.sensors},
                   {"corrections", dataset.corrections},
                   {"profile", dataset.profile.name()},
                   {"settings", dataset.profile.settings()},
                   {"convention_checked", dataset.convention_checked()},
                   {"frame", track.series().frame()},
                   {"clock", clock ? Json(clock->describe()) : Json()},
                   {"facts", json_of(track.series().facts())},
                   {"method", to_string(track.options().method)},
                   {"vector_target", track.options().vector_target},
                   {"cleaning", json_of(track.series().report())},
                   {"start", start},
                   {"stop", stop},
                   {"start_utc", utc_json(track, start)},
                   {"stop_utc", utc_json(track, stop)},
                   {"gtis", spans_json(track.spans())},
                   {"warnings", Json::array()},
                   {"diagnostics", Json::array()}};
  add_diagnostics(document, dataset.diagnostics);
  return document;
}

}  // namespace attitude::pipeline
