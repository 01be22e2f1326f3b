#include "archive/execute/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <numeric>
#include <span>
#include <thread>

#include "archive/execute/subprocess.hpp"
#include "archive/execute/worker.hpp"
#include "attitude/core/error.hpp"
#include "base/log.hpp"
#include "base/numbers.hpp"
#include "io/bytes/hashes.hpp"

namespace attitude::pipeline {
namespace {

// The program and the folder arrive as arguments, so no text from outside is ever in the script.
constexpr std::string_view job_script = R"(#!/bin/sh
task="$2/$SLURM_ARRAY_TASK_ID"
exec "$1" run --worker --threads "${SLURM_CPUS_PER_TASK:-1}" "$task.task" >"$task.log" 2>&1
)";

// All of an archive's jobs have this name, so that a later run finds them even if the coordinator
// died before sbatch gave it their number.
std::string job_name(const ArchiveFolder& folder) {
  return "attitude-" + detail::hash_text(folder.root.native()).substr(0, 12);
}

[[noreturn]] void refuse_for_slurm(const std::string& program, const ProgramResult& result) {
  throw OutputError(
      fmt::format("{}: {}\nCheck Slurm and the [slurm] settings, or use --executor local.", program,
                  result.output));
}

// How many tasks the cluster allows in one job array.
std::size_t largest_array() {
  const ProgramResult shown = run_program({"scontrol", "show", "config"});
  if (!shown.succeeded) refuse_for_slurm("scontrol", shown);
  std::size_t limit = 1000000;  // Holds only if the cluster states no limit.
  for (const char* const key : {"MaxArraySize", "max_array_tasks"}) {
    const std::size_t at = shown.output.find(key);
    if (at == std::string::npos) continue;
    const std::size_t first = shown.output.find('=', at) + 1;
    const std::size_t end = shown.output.find_first_not_of(" 0123456789", first);
    limit = std::min<std::size_t>(limit, stored_integer(shown.output.substr(first, end - first)));
  }
  if (limit == 0) refuse_for_slurm("scontrol", {.output = "this cluster allows no job arrays"});
  return limit;
}

// Polls squeue until no job is left. The pause grows by an eighth each time, so that short jobs are
// noticed soon and long ones cost few calls. squeue may fail for a while, as when its controller
// restarts.
void await_jobs(const ArchiveFolder& folder) {
  using std::chrono::milliseconds;
  constexpr int most_failures = 30;
  constexpr milliseconds longest_pause(30000);
  milliseconds pause(200);
  std::string last;
  for (int failures = 0;; pause = std::min(pause * 9 / 8, longest_pause)) {
    // SQUEUE_PARTITION and its like would hide live jobs, or list finished ones for ever.
    const ProgramResult queue = run_program(
        {"squeue", "--all", "--noheader", "--name=" + job_name(folder), "--format=job %i %T %r"},
        "SQUEUE_");
    if (queue.succeeded && queue.output.find("job ") == std::string::npos) return;
    failures = queue.succeeded ? 0 : failures + 1;
    if (!queue.started || failures == most_failures) refuse_for_slurm("squeue", queue);
    if (queue.output != last) note(last = queue.output);
    std::this_thread::sleep_for(pause);
  }
}

// For a worker that left no outcome: a failure that quotes the start of its log.
Outcome outcome_of_silent_worker(const Task& task, const fs::path& log) {
  constexpr std::size_t most_quoted_bytes = 2000;
  std::string said = fs::exists(log) ? read_text(log).substr(0, most_quoted_bytes) : "";
  said.erase(said.find_last_not_of('\n') + 1);
  if (said.empty()) {
    said =
        "it was stopped, or never started. Check the time and memory in [slurm], and that the "
        "nodes see the archive and the program.";
  }
  return {Outcome::Kind::failed, task.record, "its Slurm task did not finish: " + said, true};
}

// Sends out the tasks with these numbers, and fills in their outcomes.
void run_array(std::span<const std::size_t> numbers, const std::vector<Task>& tasks,
               const Config& config, std::vector<Outcome>& outcomes) {
  const ArchiveFolder& folder = config.folder;
  const fs::path batch = folder.slurm() / folder.new_scratch_path().stem();
  const auto file = [&batch](std::size_t i, const char* kind) {
    return batch / fmt::format("{}.{}", i, kind);
  };
  folder.write(batch / "job.sh", job_script);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    write_task_file(file(i, "task"), tasks[numbers[i]], folder);
  }
  std::vector<std::string> command = {"sbatch", "--output=/dev/null",
                                      "--chdir=" + folder.root.native()};
  command.insert(command.end(), config.slurm.options.begin(), config.slurm.options.end());
  command.insert(command.end(),
                 {"--job-name=" + job_name(folder), fmt::format("--array=0-{}", numbers.size() - 1),
                  batch / "job.sh", fs::read_symlink("/proc/self/exe"), batch});
  const ProgramResult submitted = run_program(command);
  if (!submitted.succeeded) refuse_for_slurm("sbatch", submitted);
  note(fmt::format("{}, with {} tasks", submitted.output, numbers.size()));
  await_jobs(folder);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto outcome = read_outcome_of(file(i, "task"));
    outcomes[numbers[i]] =
        outcome ? *outcome : outcome_of_silent_worker(tasks[numbers[i]], file(i, "log"));
  }
  fs::remove_all(batch);
}

}  // namespace

std::vector<Outcome> perform_on_slurm(const std::vector<Task>& tasks, const Config& config) {
  // The jobs would go where squeue does not look, or each call might choose another cluster.
  for (const char* const variable : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"}) {
    if (const char* const value = std::getenv(variable); value != nullptr && *value != '\0')
      throw UsageError(fmt::format(
          "{} is set, and jobs on another cluster cannot be followed. Unset it, and run "
          "on the cluster that is to do the work.",
          variable));
  }
  std::vector<Outcome> outcomes(tasks.size());
  std::vector<std::size_t> open(tasks.size());
  std::iota(open.begin(), open.end(), 0);
  for (int round = 0; round <= config.slurm.retries && !open.empty(); ++round) {
    const std::size_t limit = largest_array();
    for (std::size_t first = 0; first < open.size(); first += limit) {
      run_array(std::span(open).subspan(first, std::min(limit, open.size() - first)), tasks, config,
                outcomes);
    }
    std::erase_if(open, [&outcomes](std::size_t i) { return !outcomes[i].worth_retrying; });
    for (const std::size_t i : open) {
      note(fmt::format("{}, try {}: {}", tasks[i].record.id, round + 1, outcomes[i].reason));
    }
  }
  return outcomes;
}

void await_earlier_jobs(const ArchiveFolder& folder) {
  const auto is_hidden = [](const std::string& name) { return name.starts_with('.'); };
  if (std::ranges::all_of(names_in(folder.slurm()), is_hidden)) return;
  note("waiting for the Slurm jobs of an earlier run");
  try {
    await_jobs(folder);
  } catch (const OutputError& error) {
    // Going on is safe: a worker never replaces a product.
    warn("slurm_jobs_lost",
         fmt::format("an earlier run's Slurm jobs cannot be followed: {}", error.what()));
  }
  fs::remove_all(folder.slurm());
}

}  // namespace attitude::pipeline
