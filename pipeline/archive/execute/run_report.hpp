// A run described for a person and for a monitor.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "archive/execute/task.hpp"
#include "archive/plan/archive.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace attitude::pipeline {

/// What a run did about one product.
struct Action {
  Task task;
  std::vector<std::string> reasons;
  std::optional<Outcome> outcome;  ///< Empty in a dry run.
  std::vector<std::string> attention;
};

struct RunReport {
  std::string command;
  bool dry_run = false;
  std::string started;
  std::string finished;
  fs::path log;
  std::vector<Action> actions;

  Exit exit(const Archive& archive) const;
  /// Logs what was done, and warns of what a person should know.
  void log_findings(const Archive& archive) const;
  void show(const Archive& archive, bool json) const;
  /// As JSON.
  std::string summary(const Archive& archive) const;
  std::string summary_of_failure(const std::exception& error) const;
};

/// The first few, on one line.
std::string reasons_text(const std::vector<std::string>& reasons);
/// Such as "3 current, 1 stale".
std::string states_text(const Archive& archive);
/// The members that a run's summary and the status share.
Json archive_json(const Archive& archive);

}  // namespace attitude::pipeline
