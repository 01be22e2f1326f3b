// One run, nightly or on request. The coordinator is the only writer of the ledger.
#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string>

#include "archive/execute/run_report.hpp"
#include "archive/plan/choice.hpp"

namespace attitude::pipeline {

struct RunRequest {
  fs::path config;
  bool dry_run = false;
  std::optional<Executor> executor;
  std::optional<int> threads;
  double wait_seconds = 60.0;
  IntakeOptions intake;
  std::optional<Choice> choice;  ///< Set for `reprocess`.
};

/// Gives the text of summary.json for a run that has ended, with the error that ended it, or null.
using Summariser = std::function<std::string(const RunReport&, const std::exception*)>;

/// Takes the archive's lock, takes in new files, makes the products that are due, and leaves a log
/// and a summary. A dry run only plans, and needs no lock.
RunReport coordinate(const RunRequest& request, const Summariser& summary_of);

}  // namespace attitude::pipeline
