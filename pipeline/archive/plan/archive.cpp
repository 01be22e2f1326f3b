#include "archive/plan/archive.hpp"

#include <future>

namespace attitude::pipeline {

Archive::Archive(Config configuration, const IntakeOptions& options)
    : config(std::move(configuration)) {
  // Listing the sources mostly waits for the file system, so the ledger is read meanwhile.
  auto listing = std::async(std::launch::async, list_sources, std::cref(config));
  ledger = Ledger::load(config.folder, options.writes);
  recovered = ledger.adopt_products(config.folder);
  if (ledger.was_lost) recovered.clear();  // Then all were adopted, and none is news.
  intake = take_in(config, listing.get(), ledger, options);
  plan = make_plan(config, ledger, intake.clock);
}

Quality Archive::quality_of(const PlannedProduct& product) const {
  if (product.version == 0) return {};
  return judge_quality(ledger.products.at(product.next.id).at(product.version).quality(),
                       config.limits);
}

Archive& Archive::open_until_exit(Config configuration, const IntakeOptions& options) {
  static Archive* volatile kept = nullptr;  // So that leak checkers can reach it.
  auto* const archive = new Archive(std::move(configuration), options);
  kept = archive;
  return *kept;
}

}  // namespace attitude::pipeline
