#include "archive/execute/run_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "archive/store/changes.hpp"
#include "attitude/core/error.hpp"
#include "base/log.hpp"
#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

bool has_failed(const Action& action) {
  return action.outcome && action.outcome->kind == Outcome::Kind::failed;
}

std::string covered_text(double seconds, const TimeSpan& window) {
  return fmt::format("{} ({:.1f}%)", duration_text(seconds), 100.0 * seconds / window.duration());
}

// A line for each way in which a new version differs from the one before.
std::vector<std::string> changes_text(const Action& action, const Outcome& outcome) {
  const QualityMeasures& changes = outcome.changes;
  if (changes.empty()) return {};
  std::string coverage =
      "coverage is " + covered_text(changes.at("covered_seconds"), outcome.record.window);
  const bool gained = changes.at("gained_seconds") > 0.0;
  const bool lost = changes.at("lost_seconds") > 0.0;
  if (gained)
    coverage += fmt::format(", with {} gained", duration_text(changes.at("gained_seconds")));
  if (lost)
    coverage += fmt::format("{} {} lost", gained ? " and" : ", with",
                            duration_text(changes.at("lost_seconds")));
  if (!gained && !lost) coverage += ", as before";
  if (changes.at("rows") != changes.at("rows_before"))
    coverage += fmt::format("; there are {} rows, and were {}", changes.at("rows"),
                            changes.at("rows_before"));
  std::vector<std::string> lines = {coverage};
  for (const auto& [name, sizes] : outcome.moved) {
    if (sizes.at("worst_arcsec") == 0.0) continue;
    lines.push_back(fmt::format("{} moved by a median of {}, and at most {} (at {} s)", name,
                                size_text(sizes.at("median_arcsec")),
                                size_text(sizes.at("worst_arcsec")), sizes.at("worst_time")));
  }
  if (lines.size() == 1 && !outcome.moved.empty())
    lines.emplace_back("the pointing is the same wherever both have one");
  for (const auto& [name, count] : outcome.record.quality) {
    const auto before = action.quality_before.find(name);
    if ((name.ends_with("_rows") || name.ends_with("_steps")) &&
        before != action.quality_before.end() && before->second != count)
      lines.push_back(fmt::format("{} is {}, and was {}", name, count, before->second));
  }
  return lines;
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
  const bool is_new = action.reasons == std::vector{std::string(first_version_reason)};
  std::string text = is_new ? " (new)" : ": " + reasons_text(action.reasons);
  if (!action.outcome) {
    return fmt::format("{:<12}{} v{}{}{}", "would make", record.id, record.version,
                       action.task.may_stand ? " if its data change" : "", text);
  }
  const Outcome& outcome = *action.outcome;
  const std::string_view kind = to_string(outcome.kind);
  if (!outcome.has_version()) return fmt::format("{:<12}{}: {}", kind, record.id, outcome.reason);
  for (const std::string& line : changes_text(action, outcome))
    text += fmt::format("\n{:12}{}", "", line);
  return fmt::format("{:<12}{} v{}{}", kind, record.id, record.version, text);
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

Notices RunReport::find_news() {
  const Notices& stored = archive->notices;
  const Findings& findings = archive->findings;
  Notices next{.advice = stored.advice, .attempts = archive->ledger.attempts};
  for (const auto& [id, versions] : archive->ledger.products)
    next.versions.emplace_hint(next.versions.end(), id, std::to_string(versions.rbegin()->first));
  const auto sift = [&](const std::vector<std::string>& lasting, std::vector<std::string>& news) {
    for (const std::string& finding : lasting) {
      next.add(finding);
      if (!stored.has(finding)) news.push_back(finding);
    }
  };
  sift(findings.damage, new_faults);
  sift(findings.absent_copies, new_cautions);
  sift(findings.cautions, new_cautions);
  if (const std::vector<std::string> stale = left_stale(*archive); !stale.empty()) {
    sift({fmt::format("stale after a change of settings: {}. Remake with `reprocess --stale`.",
                      reasons_text(stale))},
         new_cautions);
  }
  for (const BadFile& bad : archive->intake.bad_files) next.add(bad.as_finding());

  std::set<std::string> judged;  // By this run, under all the limits that hold now.
  for (const Action& action : actions) {
    if (!action.attention.empty()) judged.insert(action.task.record.id);
    if (!action.outcome) continue;
    for (const ProductWarning& one : action.outcome->warnings) {
      // With a limit exceeded, all the product's warnings are shown already.
      if (one.concerns_setup && next.advice.emplace(one.code, one.text).second &&
          action.attention.empty())
        new_advice.push_back(one);
    }
  }
  for (const PlannedProduct& product : archive->plan) {
    const std::string& id = product.next.id;
    if (product.is_awaited && product.version > 0) next.awaited.insert(id);
    const bool wait_is_over =
        !product.is_awaited && stored.awaited.contains(id) && !judged.contains(id);
    if ((product.overdue.empty() || product.due) && !wait_is_over) continue;
    const std::string& last = product.last_id.empty() ? id : product.last_id;
    for (const std::string& text : archive->quality_of(product).attention) {
      if (!product.overdue.empty()) next.overdue[id] = last;
      if (product.overdue.empty() ? text.find("min_coverage") != std::string::npos
                                  : !stored.has_overdue(id, last))
        new_faults.push_back(fmt::format("{} needs attention: {}", id, text));
    }
  }
  return next;
}

int RunReport::exit_code(const std::exception* error) const {
  if (error != nullptr) return dynamic_cast<const UsageError*>(error) != nullptr ? 2 : 1;
  const bool needs_attention = !archive->findings.problems.empty() || !new_faults.empty() ||
                               std::ranges::any_of(archive->intake.bad_files, &BadFile::is_new) ||
                               std::ranges::any_of(actions, [](const Action& action) {
                                 return has_failed(action) || !action.attention.empty();
                               });
  return needs_attention && !dry_run ? 3 : 0;
}

void RunReport::log_findings() const {
  const Findings& findings = archive->findings;
  for (const std::string& path : archive->intake.taken) note("taken in: " + path);
  for (const std::string& path : archive->intake.arriving) note("still arriving: " + path);
  for (const std::string& text : findings.notes) note(text);
  for (const BadFile& bad : archive->intake.bad_files) {
    if (bad.is_new)
      warn("bad_delivery",
           fmt::format("{} is not used: {}", fs::path(bad.path).filename().string(), bad.reason));
  }
  warn_of_each("archive_repaired", findings.repairs);
  warn_of_each("archive_problem", findings.problems);
  for (const Action& action : actions) {
    if (!action.outcome) continue;
    const std::string& id = action.task.record.id;
    note(action_text(action));
    if (has_failed(action))
      warn("product_failed", fmt::format("{} failed: {}", id, action.outcome->reason));
    // The limits say how much of what the telemetry has every night is too much.
    for (const ProductWarning& one : action.outcome->warnings) {
      const std::string text = fmt::format("{}: {}", id, one.text);
      action.attention.empty() ? note(text)
                               : warn(one.code, fmt::format("{}: {}", id, one.line), text);
    }
    for (const std::string& text : action.attention)
      warn("needs_attention", fmt::format("{} needs attention: {}", id, text));
  }
  warn_of_each("needs_attention", new_faults);
  warn_of_each("archive_caution", new_cautions);
  for (const ProductWarning& one : new_advice) warn(one.code, one.line, one.text);
  note("products: " + states_text(*archive));
}

}  // namespace attitude::pipeline
