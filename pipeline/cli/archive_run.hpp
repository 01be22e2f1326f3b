// The command line's side of a run over an archive: its options, its summary and its exit code.
#pragma once

#include "archive/execute/coordinator.hpp"
#include "base/json.hpp"
#include "cli/command.hpp"

namespace attitude::pipeline {

Option config_option(fs::path& path);
Option wait_option(double& seconds);
/// The archive in this folder, or that of this configuration. Throws UsageError.
ArchiveFolder archive_at(const fs::path& path);
/// CONFIG, and the options that `run` and `reprocess` share.
std::vector<Option> run_options(RunRequest& request);

/// Runs, and prints what was done.
Exit run_archive(const RunRequest& request, bool json);

/// The members that a run's summary and the status share.
Json archive_json(const Archive& archive);

}  // namespace attitude::pipeline
