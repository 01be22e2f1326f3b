#pragma once

#include <string>
#include <vector>

#include "archive/plan/intake.hpp"
#include "archive/plan/plan.hpp"

namespace attitude::pipeline {

/// An archive compared with its configuration and its source folders: what has arrived, and the
/// state of every product.
struct Archive {
  /// A writer must hold the lock.
  Archive(Config configuration, const IntakeOptions& options);
  /// Never frees the archive. For a program that ends after its run, freeing each entry would add a
  /// quarter to the time of a run that has nothing to do.
  static Archive& open_until_exit(Config configuration, const IntakeOptions& options);

  /// The quality of the product's version that is in use, under today's limits.
  Quality quality_of(const PlannedProduct& product) const;

  Config config;
  Ledger ledger;
  std::vector<std::string> recovered;  ///< Products that an interrupted run made.
  Intake intake;
  std::vector<PlannedProduct> plan;
};

}  // namespace attitude::pipeline
