// What a run did, and the words that the log, the index and the command line share for it.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "archive/execute/task.hpp"
#include "archive/plan/archive.hpp"

namespace attitude::pipeline {

/// What a run did about one product.
struct Action {
  Task task;
  std::vector<std::string> reasons;
  QualityMeasures quality_before;      ///< That of the version that was in use.
  std::optional<Outcome> outcome;      ///< Empty in a dry run.
  std::vector<std::string> attention;  ///< The limits that it newly exceeds.
};

struct RunReport {
  std::string command;
  bool dry_run = false;
  std::string started;
  std::string finished;
  fs::path log;
  std::vector<Action> actions;
  const Archive* archive = nullptr;  ///< As the run left it. It lasts until the program ends.

  /// Lasting findings that no earlier run has reported. The first need attention, like problems.
  std::vector<std::string> new_faults;
  std::vector<std::string> new_cautions;
  std::vector<ProductWarning> new_advice;

  /// Fills those three, and returns what is to be stored once they have been reported.
  Notices find_news();
  /// As `attitude run` exits, with the error that ended the run, or null.
  int exit_code(const std::exception* error) const;
  /// Logs what was done. Only what a person should look at goes to standard error.
  void log_findings() const;
};

/// Such as "made        2020-03-07 v2: the alignments have changed".
std::string action_text(const Action& action);
/// The first few reasons, on one line.
std::string reasons_text(const std::vector<std::string>& reasons);
/// How many products are in each state, including the states that have none.
std::map<ProductState, int> count_states(const Archive& archive);
/// Such as "3 current, 1 stale".
std::string states_text(const Archive& archive);
/// The ids of the products that are stale through their settings alone, which `run` does not
/// remake.
std::vector<std::string> left_stale(const Archive& archive);

}  // namespace attitude::pipeline
