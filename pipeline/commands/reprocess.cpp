#include "attitude/core/error.hpp"
#include "cli/archive_run.hpp"

namespace attitude::pipeline {
namespace {

class Reprocess : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"reprocess",
            "Make new versions of products, and say how far they moved",
            {"reprocess nightly.toml --stale", "reprocess nightly.toml --observation 00034567001",
             "reprocess nightly.toml --start 2020-03-01 --stop 2020-03-31 --executor slurm"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    std::vector<Option> all = run_options(request_);
    all.insert(
        all.end(),
        {{"--observation", "ID", "This observation, or day; repeat it for more",
          [this](Text text) { choice_.ids.push_back(text); }, Option::Count::any},
         {"--start", "TIME", "Products that reach past this date or time",
          [this](Text text) { choice_.start = text; }},
         {"--stop", "TIME", "Products that start before this time, or by the end of this date",
          [this](Text text) { choice_.stop = text; }},
         {"--stale", "", "Products that are out of date", [this](Text) { choice_.stale = true; },
          Option::Count::none},
         {"--all", "", "Every product", [this](Text) { all_ = true; }, Option::Count::none}});
    return all;
  }

  Exit run(bool json) override {
    if (all_ == (choice_.stale || !choice_.ids.empty() || choice_.start || choice_.stop)) {
      throw UsageError(
          "choose products with --observation, --start, --stop and --stale, or else --all");
    }
    request_.choice = choice_;
    return run_archive(request_, json);
  }

 private:
  RunRequest request_;
  Choice choice_;
  bool all_ = false;
};

}  // namespace

std::unique_ptr<Command> reprocess_command() { return std::make_unique<Reprocess>(); }

}  // namespace attitude::pipeline
