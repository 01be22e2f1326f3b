// One run, nightly or on request. Only this writes the ledger.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/choice.hpp"
#include "cli/command.hpp"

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

Option config_option(fs::path& path);
/// CONFIG, and the options that `run` and `reprocess` share.
std::vector<Option> run_options(RunRequest& request);

Exit coordinate(const RunRequest& request, bool json);

}  // namespace attitude::pipeline
