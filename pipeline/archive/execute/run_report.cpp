#include "archive/execute/run_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/log.hpp"

namespace attitude::pipeline {
namespace {

bool has_failed(const Action& action) {
  return action.outcome && action.outcome->kind == Outcome::Kind::failed;
}

}  // namespace

std::map<ProductState, int> count_states(const Archive& archive) {
  using enum ProductState;
  std::map<ProductState, int> counts = {
      {current, 0}, {stale, 0}, {failed, 0}, {missing, 0}, {retired, 0}};
  for (const PlannedProduct& product : archive.plan) ++counts[product.state];
  return counts;
}

std::vector<std::string> left_stale(const Archive& archive) {
  std::vector<std::string> ids;
  for (const PlannedProduct& product : archive.plan) {
    if (product.state == ProductState::stale && !product.due) ids.push_back(product.next.id);
  }
  return ids;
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
  if (!outcome.has_version()) return fmt::format("{:<12}{}: {}", kind, record.id, outcome.reason);
  for (const auto& [name, sizes] : outcome.moved) {
    text += fmt::format(
        "\n{:12}{} moved by a median of {:.4g} arcsec, and at most {:.4g} (at {} s)", "", name,
        sizes.at("median_arcsec"), sizes.at("worst_arcsec"), sizes.at("worst_time"));
  }
  return fmt::format("{:<12}{} v{}: {}", kind, record.id, record.version, text);
}

std::string reasons_text(const std::vector<std::string>& reasons) {
  constexpr std::ptrdiff_t most_shown = 3;
  const std::ptrdiff_t shown = std::min(std::ssize(reasons), most_shown);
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

bool RunReport::needs_attention() const {
  return !archive->intake.problems.empty() ||
         std::ranges::any_of(archive->intake.bad_files, &BadFile::is_new) ||
         std::ranges::any_of(actions, [](const Action& action) {
           return has_failed(action) || !action.attention.empty();
         });
}

void RunReport::log_findings() const {
  for (const std::string& path : archive->intake.taken) note("taken in: " + path);
  for (const std::string& path : archive->intake.arriving) note("still arriving: " + path);
  for (const BadFile& bad : archive->intake.bad_files) {
    if (bad.is_new)
      warn(fmt::format("{} is not used: {}", fs::path(bad.path).filename().string(), bad.reason));
  }
  warn(archive->intake.problems);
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
  if (const std::vector<std::string> stale = left_stale(*archive); !stale.empty()) {
    warn(fmt::format("stale after a change of settings: {}. Remake with `reprocess --stale`.",
                     reasons_text(stale)));
  }
  note("products: " + states_text(*archive));
}

}  // namespace attitude::pipeline
