#include "archive/execute/run_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/core/version.hpp"

namespace attitude::pipeline {
namespace {

constexpr int summary_format = 1;

std::map<ProductState, int> count_states(const Archive& archive) {
  using enum ProductState;
  std::map<ProductState, int> counts = {
      {current, 0}, {stale, 0}, {failed, 0}, {missing, 0}, {retired, 0}};
  for (const PlannedProduct& product : archive.plan) ++counts[product.state];
  return counts;
}

// Those that no run remakes by itself.
std::vector<std::string> left_stale(const Archive& archive) {
  std::vector<std::string> ids;
  for (const PlannedProduct& product : archive.plan) {
    if (product.state == ProductState::stale && !product.due) ids.push_back(product.next.id);
  }
  return ids;
}

bool has_failed(const Action& action) {
  return action.outcome && action.outcome->kind == Outcome::Kind::failed;
}

bool has_version(const Outcome& outcome) {
  return outcome.kind == Outcome::Kind::made || outcome.kind == Outcome::Kind::unchanged;
}

std::string action_text(const Action& action) {
  const Record& record = action.outcome ? action.outcome->record : action.task.record;
  std::string text = reasons_text(action.reasons);
  if (!action.outcome) {
    return fmt::format("{:<12}{} v{}{}: {}", "would make", record.id, record.version,
                       action.task.may_stand ? " if its data change" : "", text);
  }
  const Outcome& outcome = *action.outcome;
  const std::string_view kind = to_string(outcome.kind);
  if (!has_version(outcome)) return fmt::format("{:<12}{}: {}", kind, record.id, outcome.reason);
  for (const auto& [name, sizes] : outcome.moved) {
    text += fmt::format(
        "\n{:12}{} moved by a median of {:.4g} arcsec, and at most {:.4g} (at {} s)", "", name,
        sizes.at("median_arcsec"), sizes.at("worst_arcsec"), sizes.at("worst_time"));
  }
  return fmt::format("{:<12}{} v{}: {}", kind, record.id, record.version, text);
}

Json action_json(const Action& action, const ArchiveFolder& folder) {
  const Outcome outcome = action.outcome.value_or(Outcome{Outcome::Kind::made, action.task.record});
  const Record& record = outcome.record;
  const bool exists = has_version(outcome);
  return {{"id", record.id},
          {"outcome", action.outcome ? to_string(outcome.kind) : "planned"},
          {"version", exists ? Json(record.version) : Json()},
          {"path", exists ? Json(folder.product(record.id, record.version).string()) : Json()},
          {"reasons", exists ? action.reasons : std::vector{outcome.reason}},
          {"attention", action.attention},
          {"quality", exists && action.outcome ? Json(record.quality) : Json()},
          {"moved", outcome.moved.empty() ? Json() : Json(outcome.moved)},
          {"warnings", outcome.warnings}};
}

Json summary_head(const RunReport& report, Exit exit) {
  return {{"format", summary_format},
          {"software", version()},
          {"command", report.command},
          {"dry_run", report.dry_run},
          {"started_utc", report.started},
          {"finished_utc", report.finished},
          {"exit_code", static_cast<int>(exit)},
          {"log", report.log.empty() ? Json() : Json(report.log.string())}};
}

}  // namespace

std::string reasons_text(const std::vector<std::string>& reasons) {
  const std::ptrdiff_t shown = std::min<std::ptrdiff_t>(std::ssize(reasons), 3);
  const std::ptrdiff_t more = std::ssize(reasons) - shown;
  return fmt::format("{}{}", fmt::join(reasons.begin(), reasons.begin() + shown, "; "),
                     more > 0 ? fmt::format("; and {} more", more) : "");
}

std::string states_text(const Archive& archive) {
  std::vector<std::string> parts;
  for (const auto& [state, count] : count_states(archive)) {
    if (count > 0) parts.push_back(fmt::format("{} {}", count, to_string(state)));
  }
  return parts.empty() ? "none" : fmt::format("{}", fmt::join(parts, ", "));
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
  return {{"archive", archive.config.folder.root.string()},
          {"counts", counts},
          {"new_files", archive.intake.taken},
          {"arriving_files", archive.intake.arriving},
          {"bad_files", bad_files},
          {"problems", archive.intake.problems}};
}

Exit RunReport::exit(const Archive& archive) const {
  const bool look = !archive.intake.problems.empty() ||
                    std::ranges::any_of(archive.intake.bad_files, &BadFile::is_new) ||
                    std::ranges::any_of(actions, [](const Action& action) {
                      return has_failed(action) || !action.attention.empty();
                    });
  return look && !dry_run ? Exit::needs_attention : Exit::done;
}

void RunReport::log_findings(const Archive& archive) const {
  for (const std::string& path : archive.intake.taken) note("taken in: " + path);
  for (const std::string& path : archive.intake.arriving) note("still arriving: " + path);
  for (const BadFile& bad : archive.intake.bad_files) {
    if (bad.is_new)
      warn(fmt::format("{} is not used: {}", fs::path(bad.path).filename().string(), bad.reason));
  }
  warn(archive.intake.problems);
  for (const Action& action : actions) {
    if (!action.outcome) continue;
    const std::string& id = action.task.record.id;
    note(action_text(action));
    if (has_failed(action)) warn(fmt::format("{} failed: {}", id, action.outcome->reason));
    for (const std::string& text : action.outcome->warnings) {
      const std::string line = fmt::format("{}: {}", id, text);
      action.outcome->kind == Outcome::Kind::made ? warn(line) : note(line);
    }
    for (const std::string& text : action.attention)
      warn(fmt::format("{} needs attention: {}", id, text));
  }
  if (const std::vector<std::string> stale = left_stale(archive); !stale.empty()) {
    warn(fmt::format("stale after a change of settings: {}. Remake with `reprocess --stale`.",
                     reasons_text(stale)));
  }
  note("products: " + states_text(archive));
}

void RunReport::show(const Archive& archive, bool json) const {
  const Intake& intake = archive.intake;
  std::string text =
      fmt::format("{:<12}{} new, {} still arriving, {} bad\n", "files", intake.taken.size(),
                  intake.arriving.size(), intake.bad_files.size());
  for (const Action& action : actions) text += action_text(action) + "\n";
  text += fmt::format("{:<12}{}\n", "products", states_text(archive));
  try {
    print(json ? summary(archive) : text);
  } catch (const OutputError& error) {
    if (dry_run) throw;
    warn(fmt::format("the run is complete, but: {}", error.what()));
  }
}

std::string RunReport::summary(const Archive& archive) const {
  Json document = summary_head(*this, exit(archive));
  document.update(archive_json(archive));
  document["stale"] = left_stale(archive);
  Json& products = document["products"] = Json::array();
  for (const Action& action : actions)
    products.push_back(action_json(action, archive.config.folder));
  return json_text(document);
}

std::string RunReport::summary_of_failure(const std::exception& error) const {
  const bool wrong_call = dynamic_cast<const UsageError*>(&error) != nullptr;
  Json document = summary_head(*this, wrong_call ? Exit::wrong_call : Exit::failed);
  document["error"] = error.what();
  return json_text(document);
}

}  // namespace attitude::pipeline
