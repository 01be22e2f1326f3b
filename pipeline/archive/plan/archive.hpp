#pragma once

#include <string>
#include <vector>

#include "archive/plan/intake.hpp"
#include "archive/plan/plan.hpp"
#include "archive/store/notices.hpp"

namespace attitude::pipeline {

/// An archive compared with its configuration and its source folders: what has arrived, and the
/// state of every product.
struct Archive {
  /// A writer must hold the lock.
  Archive(Config configuration, const IntakeOptions& options);
  /// Never frees the archive. For a program that ends after its run, freeing each entry would add a
  /// quarter to the time of a run that has nothing to do.
  static Archive& open_until_exit(Config configuration, const IntakeOptions& options);

  /// Today's limits, without min_coverage while more of the product's telemetry is awaited.
  QualityLimits limits_for(const PlannedProduct& product) const;
  /// The quality of the product's version that is in use, under those limits. A product that is
  /// overdue needs attention if the configuration has a least coverage or a longest delay.
  Quality quality_of(const PlannedProduct& product) const;

  Config config;
  Ledger ledger;
  Notices notices;                     ///< As they are stored.
  std::vector<std::string> recovered;  ///< Products that an interrupted run made.
  Findings findings;
  Intake intake;
  ArchiveClock clock;
  std::vector<PlannedProduct> plan;
};

/// Such as "it is overdue: there is no telemetry, and later telemetry has arrived".
std::string overdue_text(const PlannedProduct& product);

}  // namespace attitude::pipeline
