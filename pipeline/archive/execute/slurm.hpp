#pragma once

#include <vector>

#include "archive/execute/task.hpp"
#include "archive/plan/config.hpp"

namespace attitude::pipeline {

/// Sends the tasks out as job arrays, and waits. Throws OutputError if Slurm refuses them.
std::vector<Outcome> perform_on_slurm(const std::vector<Task>& tasks, const Config& config);

/// Waits for the workers of a coordinator that died, if there are any, and clears their files.
void await_earlier_jobs(const ArchiveFolder& folder);

}  // namespace attitude::pipeline
