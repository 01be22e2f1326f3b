#include "archive/archive.hpp"

namespace attitude::pipeline {

Archive::Archive(Config configuration, const IntakeOptions& options)
    : config(std::move(configuration)),
      ledger(Ledger::load(config.folder, options.writes)),
      recovered(ledger.adopt_products(config.folder)),
      intake(take_in(config, ledger, options)),
      plan(make_plan(config, ledger, intake.clock)) {
  if (ledger.was_lost) recovered.clear();
}

}  // namespace attitude::pipeline
