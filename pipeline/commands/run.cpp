#include "archive/execute/worker.hpp"
#include "cli/archive_run.hpp"

namespace attitude::pipeline {
namespace {

class Run : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"run",
            "Bring an archive of products up to date with the telemetry",
            {"run nightly.toml", "run nightly.toml --dry-run", "run nightly.toml --executor slurm",
             "run nightly.toml --withdraw incoming/orbit42.fits"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    std::vector<Option> all = run_options(request_);
    all.insert(
        all.end(),
        {{"--withdraw", "FILE|HASH", "Stop using a delivery, and remake what it touched",
          [this](Text text) { request_.intake.withdraw.push_back(text); }, Option::Count::any},
         {"--restore", "FILE|HASH", "Use a withdrawn delivery again",
          [this](Text text) { request_.intake.restore.push_back(text); }, Option::Count::any},
         {"--rehash", "", "Hash all of the archive's copies of the deliveries, and mend any damage",
          [this](Text) { request_.intake.rehash = true; }, Option::Count::none},
         // Hidden: a Slurm job gives a task's file in place of the configuration.
         {"--worker", "", "", [this](Text) { is_worker_ = true; }, Option::Count::none, ""}});
    return all;
  }

  Exit run(bool json) override {
    if (!is_worker_) return run_archive(request_, json);
    return work_on(request_.config, request_.threads.value_or(1)) ? Exit::done : Exit::failed;
  }

 private:
  RunRequest request_;
  bool is_worker_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<Run>(); }

}  // namespace attitude::pipeline
