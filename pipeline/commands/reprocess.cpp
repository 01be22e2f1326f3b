#include "archive/coordinator.hpp"
#include "attitude/core/error.hpp"

namespace attitude::pipeline {
namespace {

class Reprocess : public Command {
 public:
  Help help() const override {
    return {"reprocess",
            "Make new versions of products, and say how far they moved",
            {"reprocess nightly.toml --stale", "reprocess nightly.toml --observation 00034567001",
             "reprocess nightly.toml --from 2020-03-01 --to 2020-03-31 --executor slurm"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    std::vector<Option> all = run_options(request_);
    all.insert(
        all.end(),
        {{"--observation", "ID", "This observation, or day; repeat it for more",
          [this](Text text) { selection_.ids.push_back(text); }, Option::Count::any},
         {"--from", "TIME", "Products that reach past this date or time",
          [this](Text text) { selection_.from = text; }},
         {"--to", "TIME", "Products that start before this time, or by the end of this date",
          [this](Text text) { selection_.to = text; }},
         {"--stale", "", "Products that are out of date", [this](Text) { selection_.stale = true; },
          Option::Count::none},
         {"--all", "", "Every product", [this](Text) { all_ = true; }, Option::Count::none}});
    return all;
  }

  Exit run(bool json) override {
    if (all_ == (selection_.stale || !selection_.ids.empty() || selection_.from || selection_.to)) {
      throw UsageError(
          "choose products with --observation, --from, --to and --stale, or else --all");
    }
    request_.selection = selection_;
    return coordinate(request_, json);
  }

 private:
  RunRequest request_;
  Selection selection_;
  bool all_ = false;
};

}  // namespace

std::unique_ptr<Command> reprocess_command() { return std::make_unique<Reprocess>(); }

}  // namespace attitude::pipeline
