#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>

#include "attitude/core/version.hpp"
#include "attitude/series/vector_target.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "validation/verdict.hpp"

namespace attitude::pipeline {
namespace {

std::string verdict_name(const CheckResult& verdict) {
  if (verdict.vector_target.empty()) return verdict.operation;
  return fmt::format("{}, {}", verdict.operation, verdict.vector_target);
}

std::string verdict_table(const std::vector<CheckResult>& verdicts) {
  std::string text = fmt::format("{:<28}{:<11}{:>5}  {:>11}  {:>5}\n", "operation", "reference",
                                 "cases", "worst error", "limit");
  for (const CheckResult& v : verdicts) {
    text += fmt::format("{:<28}{:<11}{:>5}  {:>11.1e}  {:.0e} {}{}\n", verdict_name(v), v.reference,
                        v.cases, v.worst_error, v.limit, v.unit, v.passed() ? "" : "  FAILED");
  }
  return text;
}

Json verdict_list(const std::vector<CheckResult>& verdicts) {
  Json list = Json::array();
  for (const CheckResult& v : verdicts) {
    list.push_back({{"operation", v.operation},
                    {"vector_target", v.vector_target.empty() ? Json() : Json(v.vector_target)},
                    {"reference", v.reference},
                    {"cases", v.cases},
                    {"worst_error", v.worst_error},
                    {"limit", v.limit},
                    {"unit", v.unit},
                    {"worst_case", v.worst_case},
                    {"passed", v.passed()}});
  }
  return list;
}

class Validate : public Command {
 public:
  Task task() const override { return Task::other; }
  Help help() const override {
    return {"validate",
            "Check this build against its built-in reference solutions",
            {"validate --json > accepted.json", "validate --cases own-cases.txt"}};
  }

  std::vector<Option> options() override {
    return {{"--cases", "FILE", "Run the cases in this file instead of the built-in ones",
             [this](const std::string& text) { file_ = text; }}};
  }

  Exit run(bool json) override {
    const std::vector<Case> cases = file_ ? cases_in(*file_) : built_in_cases();
    const std::vector<CheckResult> verdicts = judge(cases, !file_);
    std::size_t failed = 0;
    for (const CheckResult& v : verdicts) {
      if (v.passed()) continue;
      ++failed;
      warn("validation_failed", fmt::format("{} fails against {}: {}", verdict_name(v), v.reference,
                                            v.cases == 0 ? "it has no case" : v.worst_case));
    }
    if (json) {
      print_json({{"version", version()},
                  {"vector_targets", vector_targets()},
                  {"passed", failed == 0},
                  {"checks", verdict_list(verdicts)}});
    } else {
      print_summary(verdict_table(verdicts));
      print_summary(fmt::format("\n{} of {} checks passed, on {} cases; vector targets: {}\n",
                                verdicts.size() - failed, verdicts.size(), cases.size(),
                                fmt::join(vector_targets(), ", ")));
    }
    return failed == 0 ? Exit::done : Exit::needs_attention;
  }

 private:
  std::optional<std::string> file_;
};

}  // namespace

std::unique_ptr<Command> validate_command() { return std::make_unique<Validate>(); }

}  // namespace attitude::pipeline
