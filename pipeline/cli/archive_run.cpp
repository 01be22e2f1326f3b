#include "cli/archive_run.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "base/numbers.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

constexpr int summary_format = 1;

Json action_json(const Action& action, const ArchiveFolder& folder) {
  const Outcome outcome = action.outcome.value_or(Outcome{Outcome::Kind::made, action.task.record});
  const Record& record = outcome.record;
  const bool exists = outcome.has_version();
  Json warnings = Json::array();
  for (const ProductWarning& one : outcome.warnings) warnings.push_back(one.text);
  return {{"id", record.id},
          {"outcome", action.outcome ? to_string(outcome.kind) : "planned"},
          {"version", exists ? Json(record.version) : Json()},
          {"path", exists ? Json(folder.product(record.id, record.version).string()) : Json()},
          {"reasons", exists ? action.reasons : std::vector{outcome.reason}},
          {"attention", action.attention},
          {"quality", exists && action.outcome ? Json(record.quality) : Json()},
          {"moved", outcome.moved.empty() ? Json() : Json(outcome.moved)},
          {"changes", outcome.changes.empty() ? Json() : Json(outcome.changes)},
          {"warnings", warnings}};
}

std::string run_summary(const RunReport& report, const std::exception* error) {
  Json document = {{"format", summary_format},
                   {"software", version()},
                   {"command", report.command},
                   {"dry_run", report.dry_run},
                   {"started_utc", report.started},
                   {"finished_utc", report.finished},
                   {"exit_code", report.exit_code(error)},
                   {"log", report.log.empty() ? Json() : Json(report.log.string())}};
  if (error != nullptr) {
    document["error"] = error->what();
    return json_text(document);
  }
  document.update(archive_json(*report.archive));
  for (const std::string& fault : report.new_faults) document["problems"].push_back(fault);
  document["stale"] = left_stale(*report.archive);
  Json& products = document["products"] = Json::array();
  for (const Action& action : report.actions)
    products.push_back(action_json(action, report.archive->config.folder));
  return json_text(document);
}

std::string run_text(const RunReport& report) {
  const Intake& intake = report.archive->intake;
  std::string text =
      summary_line("files", fmt::format("{} new, {} still arriving, {} bad", intake.taken.size(),
                                        intake.arriving.size(), intake.bad_files.size()));
  for (const std::string& event : report.archive->findings.notes) text += summary_line("", event);
  for (const Action& action : report.actions) {
    text += action_text(action) + "\n";
    if (!action.outcome || action.outcome->kind != Outcome::Kind::made) continue;
    for (const ProductWarning& one : action.outcome->warnings) {
      if (const auto shown = shown_warning(one.code, one.line, one.text))
        text += summary_line("", "warning: " + *shown);
    }
  }
  return text + summary_line("products", states_text(*report.archive));
}

}  // namespace

Option config_option(fs::path& path) {
  return {"CONFIG", "FILE", "The configuration, in TOML",
          [&path](const std::string& text) { path = text; }, Option::Count::required};
}

Option wait_option(double& seconds) {
  return {"--wait", "SECONDS", "How long to wait for another run to end (default 60)",
          [&seconds](const std::string& text) { seconds = parse_at_least_zero(text); }};
}

ArchiveFolder archive_at(const fs::path& path) {
  if (!fs::is_directory(path)) return Config::read(path).folder;
  ArchiveFolder folder{fs::canonical(path)};
  if (fs::is_directory(folder.products())) return folder;
  throw UsageError(
      fmt::format("{}: this folder is no archive, as it has no folder \"products\". Give the "
                  "archive or its configuration.",
                  path.string()));
}

std::vector<Option> run_options(RunRequest& request) {
  using Text = const std::string&;
  return {
      config_option(request.config),
      {"--dry-run", "", "Show what would be done, and why, and change nothing",
       [&request](Text) { request.dry_run = true; }, Option::Count::none},
      {"--executor", "local|slurm", "Where products are made (default: as configured, or local)",
       [&request](Text text) { request.executor = parse_executor(text); }},
      {"--threads", "N", "How many threads to use (default: as configured, or every core)",
       [&request](Text text) {
         request.threads = static_cast<int>(std::ceil(std::min(parse_at_least_zero(text), 1e6)));
       }},
      wait_option(request.wait_seconds)};
}

Exit run_archive(const RunRequest& request, bool json) {
  const RunReport report = coordinate(request, run_summary);
  try {
    (json || report.dry_run ? print : print_summary)(json ? run_summary(report, nullptr)
                                                          : run_text(report));
  } catch (const OutputError& error) {
    if (report.dry_run) throw;
    warn("summary_lost", fmt::format("the run is complete, but: {}", error.what()));
  }
  return static_cast<Exit>(report.exit_code(nullptr));
}

Json archive_json(const Archive& archive) {
  Json counts;
  for (const auto& [state, count] : count_states(archive)) {
    counts[std::string(to_string(state))] = count;
  }
  Json bad_files = Json::array();
  for (const BadFile& bad : archive.intake.bad_files) {
    bad_files.push_back({{"path", bad.path}, {"reason", bad.reason}, {"is_new", bad.is_new}});
  }
  const Findings& findings = archive.findings;
  std::vector<std::string> damage = findings.damage;
  damage.insert(damage.end(), findings.absent_copies.begin(), findings.absent_copies.end());
  std::vector<std::string> overdue;
  for (const PlannedProduct& product : archive.plan) {
    if (!product.overdue.empty()) overdue.push_back(product.next.id);
  }
  return {{"archive", archive.config.folder.root.string()},
          {"counts", counts},
          {"new_files", archive.intake.taken},
          {"arriving_files", archive.intake.arriving},
          {"bad_files", bad_files},
          {"problems", findings.problems},
          {"overdue", overdue},
          {"damage", damage},
          {"repairs", findings.repairs},
          {"cautions", findings.cautions},
          {"notes", findings.notes}};
}

}  // namespace attitude::pipeline
