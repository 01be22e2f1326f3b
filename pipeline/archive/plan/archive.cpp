#include "archive/plan/archive.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <utility>

#include "archive/plan/overdue.hpp"

namespace attitude::pipeline {

Archive::Archive(Config configuration, const IntakeOptions& options)
    : config(std::move(configuration)) {
  const ArchiveFolder& folder = config.folder;
  // Listing the sources mostly waits for the file system, so the ledger is read meanwhile.
  auto listing = std::async(
      std::launch::async, [&] { return std::pair(list_sources(config), Catalogue::read(folder)); });
  ledger = Ledger::load(folder, options.writes);
  notices = Notices::read(folder);
  recovered = ledger.adopt_products(folder);
  if (ledger.was_lost) recovered.clear();  // Then all were adopted, and none is news.
  // A ledger from a backup lacks versions that have been reported since.
  std::erase_if(recovered, [this](const std::string& id) {
    const auto reported = notices.versions.find(id);
    return reported != notices.versions.end() &&
           reported->second == std::to_string(ledger.products.at(id).rbegin()->first);
  });
  // An attempt counts only for the very recipe that was tried, so one that is out of date is
  // harmless.
  for (const auto& [id, attempt] : notices.attempts) {
    if (std::ranges::binary_search(recovered, id)) continue;
    ledger.attempts_unsaved |= std::exchange(ledger.attempts[id], attempt) != attempt;
  }
  const auto [listed, catalogue] = listing.get();
  ledger.adopt_deliveries(folder, catalogue);
  std::vector<std::string>& damage = options.writes ? findings.repairs : findings.damage;
  if (!ledger.damage.empty()) damage.push_back(ledger.damage);
  if (!catalogue.damage.empty())
    damage.push_back(catalogue.damage +
                     (options.writes ? "; it is written anew" : "; the next run writes it anew"));

  findings.problems = notices.pending;
  intake = take_in(config, listed, ledger, options, findings);
  for (BadFile& bad : intake.bad_files) bad.is_new = bad.is_new && !notices.has(bad.as_finding());
  if (options.writes) {
    std::vector<fs::path> sources;
    sources.reserve(config.sources.size());
    for (const SourceConfig& source : config.sources) sources.push_back(source.path);
    catalogue.update(folder, sources, ledger.deliveries);
  }
  clock = ArchiveClock(intake.clock, usable_deliveries(ledger));
  if (config.max_delay_hours && !clock.plain()) {
    findings.cautions.emplace_back(
        "max_delay_hours cannot be held against anything until telemetry with dates has arrived");
  }
  plan = make_plan(config, ledger, clock, findings);
  mark_overdue(plan, config, ledger, clock);
}

QualityLimits Archive::limits_for(const PlannedProduct& product) const {
  QualityLimits limits = config.limits;
  if (product.is_awaited) limits.erase("min_coverage");
  return limits;
}

Quality Archive::quality_of(const PlannedProduct& product) const {
  if (product.version > 0) {
    return judge_quality(ledger.products.at(product.next.id).at(product.version).quality(),
                         limits_for(product));
  }
  const auto least = config.limits.find("min_coverage");
  const bool has_least = least != config.limits.end() && least->second > 0.0;
  if (product.overdue.empty() || (!has_least && !config.max_delay_hours)) return {};
  return {.attention = {overdue_text(product) + (has_least ? " (min_coverage)" : "")}};
}

std::string overdue_text(const PlannedProduct& product) {
  return fmt::format("it is overdue: {}, and {}", product.reasons.at(0), product.overdue);
}

Archive& Archive::open_until_exit(Config configuration, const IntakeOptions& options) {
  static Archive* volatile kept = nullptr;  // So that leak checkers can reach it.
  auto* const archive = new Archive(std::move(configuration), options);
  kept = archive;
  return *kept;
}

}  // namespace attitude::pipeline
