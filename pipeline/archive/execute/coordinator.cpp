#include "archive/execute/coordinator.hpp"

#include <fmt/format.h>

#include "archive/execute/report_index.hpp"
#include "archive/execute/slurm.hpp"
#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/vector_target.hpp"
#include "base/log.hpp"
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

// Writes the outcome into the ledger, and notes in the action which limits are exceeded.
void enter_outcome(Archive& archive, Action& action) {
  const Outcome& outcome = action.outcome.value();
  const Record& record = outcome.record;
  Ledger& ledger = archive.ledger;
  ledger.attempts_unsaved = true;
  if (!outcome.has_version()) {
    const bool failed = outcome.kind == Outcome::Kind::failed;
    ledger.attempts[record.id] = {record.key(), failed, outcome.reason};
    return;
  }
  const ProductVersion entry = ProductVersion::of(record);
  action.attention = judge_quality(record.quality, archive.config.limits).attention;
  if (outcome.kind == Outcome::Kind::unchanged) {
    const ArchiveFolder& folder = archive.config.folder;
    folder.write(folder.confirmation(record.id, record.version), entry.record_text);
    // A limit that this version exceeded before has been reported already.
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

// Reports the products that an earlier run made, if it was killed before it could report them.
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
  // The surveys are saved first, so that a kill during the tasks does not lose that work.
  if (!tasks.empty()) archive.ledger.save(config.folder, Ledger::Part::inputs);
  std::vector<Outcome> outcomes = perform_all(tasks, config);
  add_recovered(archive, actions);
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    actions[i].outcome = std::move(outcomes[i]);
    enter_outcome(archive, actions[i]);
  }
  replan_due(archive.plan, config, archive.ledger);
  for (const PlannedProduct& product : archive.plan) {
    if (!archive.ledger.products.contains(product.next.id)) continue;
    config.folder.set_current(product.next.id, product.version);
  }
}

// Opens the archive, and lists in the report what is due.
Archive& plan_run(const Config& config, const RunRequest& request, RunReport& report) {
  IntakeOptions intake = request.intake;
  intake.writes = !request.dry_run;
  Archive& archive = Archive::open_until_exit(config, intake);
  if (request.choice) request.choice->apply(archive);
  report.archive = &archive;
  report.actions = due_actions(archive);
  return archive;
}

void run_as_writer(const Config& config, const RunRequest& request, const Summariser& summary_of,
                   RunReport& report) {
  const ArchiveFolder& folder = config.folder;
  const detail::File lock = folder.lock(request.wait_seconds);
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
    Archive& archive = plan_run(config, request, report);
    carry_out(archive, report.actions);
    report.finished = detail::utc_now(true);
    report.log_findings();
    if (config.reports) write_report_index(archive);
    leave_summary(summary_of(report, nullptr));
    // Products and bad files enter the ledger last: if the run dies, the next one reports them.
    mark_reported(archive.intake, archive.ledger);
    archive.ledger.save(folder, Ledger::Part::all);
  } catch (const std::exception& error) {
    report.finished = detail::utc_now(true);
    try {
      leave_summary(summary_of(report, &error));
    } catch (const OutputError& second) {
      warn(second.what());
    }
    throw;
  }
}

}  // namespace

RunReport coordinate(const RunRequest& request, const Summariser& summary_of) {
  Config config = Config::read(request.config);
  config.executor = request.executor.value_or(config.executor);
  config.threads = request.threads.value_or(config.threads);
  // This throws for a wrong ATTITUDE_VECTOR_TARGET, which would otherwise make every file look bad.
  default_vector_target();
  RunReport report{request.choice ? "reprocess" : "run", request.dry_run, detail::utc_now(true)};
  if (request.dry_run) {
    plan_run(config, request, report);
    report.finished = detail::utc_now(true);
    report.log_findings();
  } else {
    run_as_writer(config, request, summary_of, report);
  }
  return report;
}

}  // namespace attitude::pipeline
