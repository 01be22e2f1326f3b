// Tasks and outcomes as files, for a worker on another machine.
#pragma once

#include <optional>

#include "archive/execute/task.hpp"

namespace attitude::pipeline {

void write_task_file(const fs::path& path, const Task& task, const ArchiveFolder& folder);
/// The outcome that a worker left beside the task file; empty if it left none.
std::optional<Outcome> read_outcome_of(const fs::path& task_file);

/// Performs the task in this file, on the coordinator's vector target, and leaves the outcome
/// beside it. False if it failed.
bool work_on(const fs::path& task_file, int threads);

}  // namespace attitude::pipeline
