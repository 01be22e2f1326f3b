// The making of one product. It reads no configuration and no ledger, so it can run anywhere.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/execute/coverage.hpp"
#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"

namespace attitude::pipeline {

struct Task {
  Record record;
  int previous = 0;        ///< The version in use, or 0.
  bool may_stand = false;  ///< If the previous version has the same data, no new one is written.
  bool with_report = false;
  QualityLimits limits;  ///< For the report's verdict.
  EarlierCoverage earlier;
};

/// A diagnostic, in the words of a configuration.
struct ProductWarning {
  std::string code;
  std::string line;
  std::string text;
  bool concerns_setup = false;  ///< Rather than this telemetry, so it is reported only once.
};

struct Outcome {
  /// `unchanged`: the previous version has the same data. `empty`: the window has no row.
  enum class Kind { made, unchanged, empty, failed };
  Kind kind = Kind::failed;
  Record record;                ///< With its quality, and the version that holds its data.
  std::string reason;           ///< Why there is no product.
  bool worth_retrying = false;  ///< The fault may be in the machine, and not in the inputs.
  std::vector<ProductWarning> warnings;
  /// How far the attitude, the boresight and the roll are from the previous version's.
  std::map<std::string, QualityMeasures> moved;
  /// The rows and the seconds of coverage before and now, and the seconds gained and lost.
  QualityMeasures changes;

  bool has_version() const { return kind == Kind::made || kind == Kind::unchanged; }
};

std::string_view to_string(Outcome::Kind kind);

/// Performs them here, on these threads. A failure is an outcome, not an exception.
std::vector<Outcome> perform(const std::vector<Task>& tasks, const ArchiveFolder& folder,
                             int threads);

}  // namespace attitude::pipeline
