#include "archive/execute/coordinator.hpp"

#include <fmt/format.h>

#include <cmath>

#include "archive/execute/report_index.hpp"
#include "archive/execute/run_report.hpp"
#include "archive/execute/slurm.hpp"
#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/vector_target.hpp"
#include "cli/options.hpp"
#include "core/parallel.hpp"

namespace attitude::pipeline {
namespace {

std::vector<Outcome> perform_all(const std::vector<Task>& tasks, const Config& config) {
  if (config.executor == Executor::slurm) return perform_on_slurm(tasks, config);
  std::vector<Outcome> outcomes(tasks.size());
  detail::for_each_job(tasks.size(), config.threads, [&](std::size_t i, int threads) {
    outcomes[i] = perform(tasks[i], config.folder, threads);
  });
  return outcomes;
}

void enter_outcome(Archive& archive, Action& action) {
  const Outcome& outcome = action.outcome.value();
  const Record& record = outcome.record;
  Ledger& ledger = archive.ledger;
  ledger.attempts_unsaved = true;
  if (outcome.kind == Outcome::Kind::failed || outcome.kind == Outcome::Kind::empty) {
    const bool failed = outcome.kind == Outcome::Kind::failed;
    ledger.attempts[record.id] = {record.key(), failed, outcome.reason};
    return;
  }
  const ProductVersion entry = ProductVersion::of(record);
  action.attention = judge_quality(record.quality, archive.config.limits).attention;
  if (outcome.kind == Outcome::Kind::unchanged) {
    const ArchiveFolder& folder = archive.config.folder;
    folder.write(folder.confirmation(record.id, record.version), entry.record_text);
    const QualityMeasures before = ledger.products.at(record.id).at(record.version).quality();
    if (judge_quality(before, archive.config.limits).attention == action.attention)
      action.attention.clear();
  }
  ledger.attempts.erase(record.id);
  ledger.products[record.id][record.version] = entry;
}

std::vector<Action> due_actions(const Archive& archive) {
  std::vector<Action> actions;
  for (const PlannedProduct& product : archive.plan) {
    if (!product.due) continue;
    Action& action = actions.emplace_back();
    action.task = {product.next, product.version, product.may_stand, archive.config.reports,
                   archive.config.limits};
    action.reasons = product.reasons;
  }
  return actions;
}

// The run that made them ended before it could say so.
void add_recovered(const Archive& archive, std::vector<Action>& actions) {
  for (const std::string& id : archive.recovered) {
    const Record record = newest_recorded(archive.ledger, id)->record();
    Action& action = actions.emplace_back();
    action.task.record = record;
    action.reasons = {"an interrupted run made it"};
    action.outcome = Outcome{Outcome::Kind::made, record};
    action.attention = judge_quality(record.quality, archive.config.limits).attention;
  }
}

void carry_out(Archive& archive, std::vector<Action>& actions) {
  const Config& config = archive.config;
  std::vector<Task> tasks;
  for (const Action& action : actions) {
    tasks.push_back(action.task);
    note(fmt::format("making {}: {}", action.task.record.id, reasons_text(action.reasons)));
  }
  if (!tasks.empty()) archive.ledger.save(config.folder, Ledger::Part::inputs);
  std::vector<Outcome> outcomes = perform_all(tasks, config);
  add_recovered(archive, actions);
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    actions[i].outcome = std::move(outcomes[i]);
    enter_outcome(archive, actions[i]);
  }
  replan_due(archive.plan, archive.ledger);
  for (const PlannedProduct& product : archive.plan) {
    if (!archive.ledger.products.contains(product.next.id)) continue;
    config.folder.set_current(product.next.id, product.version);
  }
}

Exit run_as_writer(const Config& config, const RunRequest& request, RunReport& report, bool json) {
  const ArchiveFolder& folder = config.folder;
  const ArchiveLock lock(folder, request.wait_seconds);
  folder.create();
  std::string name = report.started = detail::utc_now(true);
  std::erase_if(name, [](char c) { return c == '-' || c == ':'; });
  report.log = folder.logs() / (name + "Z.log");
  const auto leave_summary = [&](const std::string& text) {
    folder.write(fs::path(report.log).replace_extension(".json"), text);
    folder.write(folder.root / "summary.json", text);
  };
  try {
    start_log_file(report.log);
    note(fmt::format("attitude {} {} {}, on {}", version(), report.command, config.path.string(),
                     default_vector_target()));
    await_earlier_jobs(folder);
    for (const std::string& left : names_in(folder.work())) fs::remove(folder.work() / left);
    IntakeOptions intake = request.intake;
    intake.writes = true;
    Archive& archive = Archive::open_until_exit(config, intake);
    if (request.choice) request.choice->apply(archive);
    report.actions = due_actions(archive);
    carry_out(archive, report.actions);
    report.finished = detail::utc_now(true);
    report.log_findings(archive);
    if (config.reports) write_report_index(archive);
    leave_summary(report.summary(archive));
    // Products and bad files enter the ledger last: if the run dies, the next one reports them.
    mark_reported(archive.intake, archive.ledger);
    archive.ledger.save(folder, Ledger::Part::all);
    report.show(archive, json);
    return report.exit(archive);
  } catch (const std::exception& error) {
    report.finished = detail::utc_now(true);
    try {
      leave_summary(report.summary_of_failure(error));
    } catch (const OutputError& second) {
      warn(second.what());
    }
    throw;
  }
}

}  // namespace

Option config_option(fs::path& path) {
  return {"CONFIG", "FILE", "The configuration, in TOML",
          [&path](const std::string& text) { path = text; }, Option::Count::required};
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
      {"--wait", "SECONDS", "How long to wait for another run to end (default 60)",
       [&request](Text text) { request.wait_seconds = parse_at_least_zero(text); }}};
}

Exit coordinate(const RunRequest& request, bool json) {
  Config config = Config::read(request.config);
  config.executor = request.executor.value_or(config.executor);
  config.threads = request.threads.value_or(config.threads);
  default_vector_target();  // A wrong one is a wrong call, and no fault of the files.
  RunReport report{request.choice ? "reprocess" : "run", request.dry_run, detail::utc_now(true)};
  if (!request.dry_run) return run_as_writer(config, request, report, json);

  Archive archive(config, request.intake);
  if (request.choice) request.choice->apply(archive);
  report.actions = due_actions(archive);
  report.finished = detail::utc_now(true);
  report.log_findings(archive);
  report.show(archive, json);
  return Exit::done;
}

}  // namespace attitude::pipeline
