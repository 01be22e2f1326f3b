#pragma once

#include <string>
#include <vector>

#include "archive/plan/intake.hpp"
#include "archive/plan/plan.hpp"

namespace attitude::pipeline {

/// An archive as it stands, against its configuration and its sources.
struct Archive {
  /// A writer must hold the lock.
  Archive(Config configuration, const IntakeOptions& options);
  /// For a program that ends after its run: freeing each entry would add a quarter to a quiet one.
  static Archive& open_until_exit(Config configuration, const IntakeOptions& options);

  Config config;
  Ledger ledger;
  std::vector<std::string> recovered;  ///< Products that an interrupted run made.
  Intake intake;
  std::vector<PlannedProduct> plan;
};

}  // namespace attitude::pipeline
