#include "archive/execute/coordinator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "archive/execute/report_index.hpp"
#include "archive/execute/slurm.hpp"
#include "archive/plan/overdue.hpp"
#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"
#include "attitude/series/vector_target.hpp"
#include "base/log.hpp"

namespace attitude::pipeline {
namespace {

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
  action.attention = judge_quality(record.quality, action.task.limits).attention;
  if (outcome.kind == Outcome::Kind::unchanged) {
    const ArchiveFolder& folder = archive.config.folder;
    folder.write(folder.confirmation(record.id, record.version), entry.record_text);
    // A limit that this version exceeded before has been reported already.
    if (judge_quality(action.quality_before, action.task.limits).attention == action.attention)
      action.attention.clear();
  }
  ledger.attempts.erase(record.id);
  ledger.products[record.id][record.version] = entry;
}

// A product stores why it was made, and hundreds of inputs may be new to it.
std::vector<std::string> reasons_to_store(std::vector<std::string> reasons) {
  constexpr std::size_t most_stored = 20;
  if (reasons.size() <= most_stored) return reasons;
  const std::size_t more = reasons.size() - most_stored;
  reasons.erase(reasons.begin() + most_stored / 2, reasons.end() - most_stored / 2);
  reasons.insert(reasons.begin() + most_stored / 2, fmt::format("{} more reasons", more));
  return reasons;
}

std::vector<Action> due_actions(const Archive& archive) {
  std::vector<Action> actions;
  for (const PlannedProduct& product : archive.plan) {
    if (!product.due) continue;
    Action& action = actions.emplace_back();
    action.task = {product.next,
                   product.version,
                   product.may_stand,
                   archive.config.reports,
                   archive.limits_for(product),
                   earlier_coverage(archive, product)};
    action.reasons = product.reasons;
    action.task.record.reasons = reasons_to_store(product.reasons);
    if (product.version > 0) action.quality_before = archive.quality_of(product).measures;
  }
  return actions;
}

// Reports the products that an earlier run made, if it was killed before it could report them.
void add_recovered(const Archive& archive, std::vector<Action>& actions) {
  for (const PlannedProduct& product : archive.plan) {
    const std::string& id = product.next.id;
    if (!std::ranges::binary_search(archive.recovered, id)) continue;
    const Record record = newest_recorded(archive.ledger, id)->record();
    Action& action = actions.emplace_back();
    action.task.record = record;
    action.reasons = {"an interrupted run made it"};
    action.outcome = Outcome{Outcome::Kind::made, record};
    action.attention = judge_quality(record.quality, archive.limits_for(product)).attention;
  }
}

void add_problem(Archive& archive, const std::string& problem) {
  std::vector<std::string>& problems = archive.findings.problems;
  if (std::ranges::count(problems, problem) == 0) problems.push_back(problem);
}

std::string loss_text(const std::string& id, const std::string& loss,
                      const std::vector<std::string>& reasons) {
  return fmt::format("{}: {}. The cause: {}.", id, loss, reasons_text(reasons));
}

// Notes the problems so far, so that the next run reports them if this one is killed.
void store_pending(Archive& archive) {
  Notices next = archive.notices;
  next.pending = archive.findings.problems;
  next.write(archive.config.folder, archive.notices);
  archive.notices = next;
}

// Finds the products that are about to lose their links, as they no longer have any attitude.
void report_emptied(Archive& archive, const std::set<std::string>& asked_for) {
  for (PlannedProduct& product : archive.plan) {
    const std::string& id = product.next.id;
    if (product.version > 0 || product.state == ProductState::failed) continue;
    product.is_asked_for = asked_for.contains(id);
    const EarlierCoverage earlier = earlier_coverage(archive, product);
    const std::string loss =
        unasked_loss(archive.config.folder, product.next, earlier, {}, archive.clock.plain());
    if (loss.empty()) continue;
    std::vector<std::string> reasons;
    for (const Ingredient& input : newest_recorded(archive.ledger, id)->record().inputs) {
      const auto found = archive.ledger.deliveries.find(input.hash);
      if (found != archive.ledger.deliveries.end() && !found->second.exclusion.empty())
        reasons.push_back(fmt::format("{} is {}", input.path, found->second.exclusion));
    }
    reasons.insert(reasons.end(), product.reasons.begin(), product.reasons.end());
    add_problem(archive, loss_text(id, loss, reasons));
  }
}

void carry_out(Archive& archive, std::vector<Action>& actions) {
  const Config& config = archive.config;
  std::vector<Task> tasks;
  for (const Action& action : actions) {
    tasks.push_back(action.task);
    note(fmt::format("making {}: {}", action.task.record.id, reasons_text(action.reasons)));
  }
  std::set<std::string> asked_for;
  for (const PlannedProduct& product : archive.plan) {
    if (product.due && product.is_asked_for) asked_for.insert(product.next.id);
  }
  store_pending(archive);
  // The surveys are saved first, so that a kill during the tasks does not lose that work.
  if (!tasks.empty()) archive.ledger.save(config.folder, Ledger::Part::inputs);
  std::vector<Outcome> outcomes = config.executor == Executor::slurm
                                      ? perform_on_slurm(tasks, config)
                                      : perform(tasks, config.folder, config.threads);
  add_recovered(archive, actions);
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    actions[i].outcome = std::move(outcomes[i]);
    enter_outcome(archive, actions[i]);
  }
  for (const Action& action : actions) {
    const Outcome& outcome = action.outcome.value();
    if (outcome.kind == Outcome::Kind::made && !outcome.record.loss.empty())
      add_problem(archive,
                  loss_text(outcome.record.id, outcome.record.loss, outcome.record.reasons));
  }
  replan_due(archive.plan, config, archive.ledger);
  mark_overdue(archive.plan, config, archive.ledger, archive.clock);
  report_emptied(archive, asked_for);
  store_pending(archive);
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

LastRun as_last_run(const RunReport& report, const std::exception* error) {
  return {report.command, report.started, report.finished, report.exit_code(error),
          error != nullptr ? error->what() : ""};
}

// The run has failed already, so a further failure is only a warning.
void try_to_tell(const std::function<void()>& tell) {
  try {
    tell();
  } catch (const Error& second) {
    warn("summary_lost", second.what());
  }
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
    folder.write(folder.summary(), text);
  };
  try {
    start_log_file(report.log);
    note(fmt::format("attitude {} {} {}, on {}", version(), report.command, config.path.string(),
                     default_vector_target()));
    if (config.reports) note_run_in_index(folder, {report.command, report.started});
    await_earlier_jobs(folder);
    folder.clear_work();
    Archive& archive = plan_run(config, request, report);
    carry_out(archive, report.actions);
    const Notices notices = report.find_news();
    report.finished = detail::utc_now(true);
    report.log_findings();
    if (config.reports) write_report_index(archive, as_last_run(report, nullptr));
    leave_summary(summary_of(report, nullptr));
    // What has been reported is stored last: if the run dies, the next one reports it.
    notices.write(folder, archive.notices);
    for (auto& [path, file] : archive.ledger.files)
      file.unsaved |= !std::exchange(file.reported, "").empty();
    archive.ledger.save(folder, Ledger::Part::all);
  } catch (const std::exception& error) {
    report.finished = detail::utc_now(true);
    try_to_tell([&] { leave_summary(summary_of(report, &error)); });
    if (config.reports)
      try_to_tell([&] { note_run_in_index(folder, as_last_run(report, &error)); });
    throw;
  }
}

// A mistake in the configuration or the observation table stops every run, so the index must not go
// on showing the last one that succeeded.
Config read_config(const RunRequest& request, RunReport& report) try {
  Config config = Config::read(request.config);
  // This throws for a wrong ATTITUDE_VECTOR_TARGET, which would otherwise make every file look bad.
  default_vector_target();
  return config;
} catch (const UsageError& error) {
  const auto folder = Config::archive_named_in(request.config);
  if (request.dry_run || !folder || !fs::exists(folder->report_index())) throw;
  report.finished = report.started;
  try_to_tell([&] {
    const detail::File lock = folder->lock(0.0);
    folder->create();
    note_run_in_index(*folder, as_last_run(report, &error));
  });
  throw;
}

}  // namespace

RunReport coordinate(const RunRequest& request, const Summariser& summary_of) {
  RunReport report{request.choice ? "reprocess" : "run", request.dry_run, detail::utc_now(true)};
  Config config = read_config(request, report);
  config.executor = request.executor.value_or(config.executor);
  config.threads = request.threads.value_or(config.threads);
  if (request.dry_run) {
    plan_run(config, request, report);
    report.find_news();
    report.finished = detail::utc_now(true);
    report.log_findings();
  } else {
    run_as_writer(config, request, summary_of, report);
  }
  return report;
}

}  // namespace attitude::pipeline
