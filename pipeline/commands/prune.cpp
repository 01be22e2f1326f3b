#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "archive/execute/pruning.hpp"
#include "attitude/core/error.hpp"
#include "base/numbers.hpp"
#include "cli/archive_run.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

class Prune : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"prune",
            "Remove an archive's old versions, their reports, and inputs that nothing needs",
            {"prune nightly.toml --dry-run", "prune nightly.toml --keep 1 --older-than 365"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    return {config_option(config_),
            {"--keep", "N", "Keep this many of each product's newest versions (default 2)",
             [this](Text text) { take_count(text); }},
            {"--older-than", "DAYS",
             "Remove only what has been out of use for longer than this (default 30)",
             [this](Text text) { rule_.older_than_days = parse_at_least_zero(text); }},
            {"--dry-run", "", "Show what would be removed, and change nothing",
             [this](Text) { dry_run_ = true; }, Option::Count::none},
            wait_option(wait_seconds_)};
  }

  Exit run(bool json) override {
    const ArchiveFolder folder = archive_at(config_);
    const PruneReport report = prune(folder, rule_, dry_run_, wait_seconds_);
    std::string text = summary_line(
        "rule",
        fmt::format("keep each product's newest {}, and whatever was in use within {:g} days",
                    rule_.keep == 1 ? "version" : counted(rule_.keep, "version"),
                    rule_.older_than_days));
    Json removed = Json::array();
    std::uintmax_t bytes = 0;
    for (const Pruned& one : report.removed) {
      text += summary_line(one.kind, one.path.lexically_relative(folder.root).string());
      removed.push_back({{"kind", one.kind}, {"path", one.path.string()}, {"bytes", one.bytes}});
      bytes += one.bytes;
    }
    text += summary_line(dry_run_ ? "would free" : "freed",
                         fmt::format("{:.1f} MB in {}", static_cast<double>(bytes) / 1e6,
                                     counted(removed.size(), "file")));
    warn_of_each("archive_problem", report.problems);
    json       ? print_json({{"archive", folder.root.string()},
                             {"dry_run", dry_run_},
                             {"keep", rule_.keep},
                             {"older_than_days", rule_.older_than_days},
                             {"removed", removed},
                             {"bytes", bytes},
                             {"problems", report.problems}})
    : dry_run_ ? print(text)
               : print_summary(text);
    return report.problems.empty() ? Exit::done : Exit::needs_attention;
  }

 private:
  void take_count(const std::string& text) {
    const double count = parse_real(text);
    if (count < 1.0 || count != std::floor(count))
      throw UsageError("give a whole number of 1 or more: the version in use always stays");
    rule_.keep = static_cast<int>(std::min(count, 1e6));
  }

  fs::path config_;
  PruneRule rule_;
  bool dry_run_ = false;
  double wait_seconds_ = RunRequest().wait_seconds;
};

}  // namespace

std::unique_ptr<Command> prune_command() { return std::make_unique<Prune>(); }

}  // namespace attitude::pipeline
