#include "archive/execute/worker.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/vector_target.hpp"
#include "base/numbers.hpp"

namespace attitude::pipeline {
namespace {

constexpr const char* leap_variable = "ATTITUDE_LEAP_SECONDS";

fs::path outcome_file(fs::path task_file) { return task_file.replace_extension(".outcome"); }

Sections outcome_sections(const Outcome& outcome) {
  Sections sections = outcome.record.as_sections();
  sections["outcome"] = {{"kind", std::to_string(static_cast<int>(outcome.kind))},
                         {"reason", outcome.reason},
                         {"worth_retrying", outcome.worth_retrying ? "yes" : "no"}};
  for (std::size_t i = 0; i < outcome.warnings.size(); ++i) {
    // The zeros make the sections sort in the order of the warnings.
    const ProductWarning& one = outcome.warnings[i];
    sections[fmt::format("warning {:06}", i)] = {
        {"code", one.code},
        {"line", one.line},
        {"text", one.text},
        {"concerns_setup", one.concerns_setup ? "yes" : "no"}};
  }
  for (const auto& [name, sizes] : outcome.moved) sections["moved " + name] = as_fields(sizes);
  sections["changes"] = as_fields(outcome.changes);
  return sections;
}

Settings fields_of(const EarlierCoverage& earlier) {
  std::string excused;
  for (const TimeSpan& span : earlier.excused)
    excused += fmt::format("{} {} ", span.start, span.stop);
  Settings fields = as_fields({{"version", static_cast<double>(earlier.version)},
                               {"seconds", earlier.seconds},
                               {"start", earlier.window.start},
                               {"stop", earlier.window.stop}});
  fields["excused"] = excused;
  return fields;
}

EarlierCoverage earlier_in(const Settings& fields) {
  const QualityMeasures numbers = as_measures(fields);
  EarlierCoverage earlier{stored_integer(fields.at("version")),
                          numbers.at("seconds"),
                          {numbers.at("start"), numbers.at("stop")}};
  const std::vector<std::string_view> ends = detail::words(fields.at("excused"));
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2)
    earlier.excused.push_back({stored_number(ends[i]), stored_number(ends[i + 1])});
  return earlier;
}

}  // namespace

void write_task_file(const fs::path& path, const Task& task, const ArchiveFolder& folder) {
  Sections sections = task.record.as_sections();
  sections["task"] = {{"archive", folder.root},
                      {"previous", std::to_string(task.previous)},
                      {"may_stand", task.may_stand ? "yes" : "no"},
                      {"with_report", task.with_report ? "yes" : "no"},
                      {"software", std::string(version())},
                      {"vector_target", default_vector_target()}};
  sections["limits"] = as_fields(task.limits);
  sections["earlier"] = fields_of(task.earlier);
  if (const char* const file = std::getenv(leap_variable); file != nullptr && *file != '\0') {
    sections["task"]["leap_seconds"] = fs::absolute(file);
  }
  folder.write(path, sections_to_text(sections));
}

std::optional<Outcome> read_outcome_of(const fs::path& task_file) {
  if (!fs::exists(outcome_file(task_file))) return {};
  Sections sections = sections_from_text(read_text(outcome_file(task_file)));
  Settings& own = sections["outcome"];
  Outcome outcome{static_cast<Outcome::Kind>(stored_integer(own["kind"])),
                  Record::from_sections(sections), own["reason"], own["worth_retrying"] == "yes"};
  for (auto& [name, fields] : sections) {
    if (name.starts_with("warning ")) {
      outcome.warnings.push_back(
          {fields["code"], fields["line"], fields["text"], fields["concerns_setup"] == "yes"});
    }
    if (name.starts_with("moved ")) outcome.moved[name.substr(6)] = as_measures(fields);
  }
  outcome.changes = as_measures(sections["changes"]);
  return outcome;
}

bool work_on(const fs::path& task_file, int threads) {
  Sections sections = sections_from_text(read_text(task_file));
  Settings& own = sections["task"];
  if (own["software"] != version()) {
    throw UsageError(fmt::format("the coordinator is version {}, but this worker is {}",
                                 own["software"], version()));
  }
  // With the coordinator's leap seconds and vector target, every node writes the same bytes.
  setenv(leap_variable, own["leap_seconds"].c_str(), 1);
  setenv("ATTITUDE_VECTOR_TARGET", own["vector_target"].c_str(), 1);
  try {
    default_vector_target();
  } catch (const UsageError& error) {
    throw UsageError(
        fmt::format("{}. Choose other nodes, or set ATTITUDE_VECTOR_TARGET for the coordinator.",
                    error.what()));
  }
  const ArchiveFolder folder{own["archive"]};
  const Task task{Record::from_sections(sections), stored_integer(own["previous"]),
                  own["may_stand"] == "yes",       own["with_report"] == "yes",
                  as_measures(sections["limits"]), earlier_in(sections["earlier"])};
  const Outcome outcome = perform({task}, folder, threads).at(0);
  folder.write(outcome_file(task_file), sections_to_text(outcome_sections(outcome)));
  return outcome.kind != Outcome::Kind::failed;
}

}  // namespace attitude::pipeline
