#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "attitude/series/vector_target.hpp"
#include "cli/archive_run.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

std::string standing_of(const Delivery& delivery) {
  if (!delivery.exclusion.empty()) return delivery.exclusion;
  if (!delivery.problem.empty()) return "bad";
  return delivery.is_present() ? "present" : "vanished";
}

std::vector<const Delivery*> deliveries_by_path(const Ledger& ledger) {
  std::vector<const Delivery*> all;
  for (const auto& [hash, delivery] : ledger.deliveries) all.push_back(&delivery);
  std::sort(all.begin(), all.end(), [](const Delivery* a, const Delivery* b) {
    return std::tie(a->input.path, a->input.hash) < std::tie(b->input.path, b->input.hash);
  });
  return all;
}

Json planned_json(const Archive& archive, const PlannedProduct& product) {
  const ArchiveFolder& folder = archive.config.folder;
  const Record& next = product.next;
  const bool exists = product.version > 0;
  const Quality quality = archive.quality_of(product);
  const fs::path stable = folder.current(next.id);
  const fs::path report = folder.reports() / ArchiveFolder::report_name(next.id, product.version);
  const auto edge = [&next](double time) {
    return next.window.duration() > 0.0 ? Json(time) : Json();
  };
  return {{"id", next.id},
          {"state", to_string(product.state)},
          {"reasons", product.reasons},
          {"version", exists ? Json(product.version) : Json()},
          {"path", (exists ? folder.product(next.id, product.version) : stable).string()},
          {"stable_path", stable.string()},
          {"report", exists && fs::exists(report) ? Json(report.string()) : Json()},
          {"start", edge(next.window.start)},
          {"stop", edge(next.window.stop)},
          {"overdue", !product.overdue.empty()},
          {"attention", quality.attention},
          {"quality", exists ? Json(quality.measures) : Json()}};
}

Json status_json(const Archive& archive) {
  Json products = Json::array();
  for (const PlannedProduct& product : archive.plan)
    products.push_back(planned_json(archive, product));
  Json deliveries = Json::array();
  for (const Delivery* delivery : deliveries_by_path(archive.ledger)) {
    deliveries.push_back({{"path", delivery->input.path},
                          {"xxh3_128", delivery->input.hash},
                          {"priority", delivery->input.priority},
                          {"kind", delivery->is_orbit ? "orbit" : "attitude"},
                          {"state", standing_of(*delivery)}});
  }
  Json document = archive_json(archive);
  document["products"] = std::move(products);
  document["deliveries"] = std::move(deliveries);
  return document;
}

std::string status_text(const Archive& archive) {
  std::string text;
  for (const PlannedProduct& product : archive.plan) {
    std::string line = product.next.id;
    if (product.version > 0) line += fmt::format(" v{}", product.version);
    if (!product.reasons.empty()) line += ": " + reasons_text(product.reasons);
    text += summary_line(to_string(product.state), line);
    if (!product.overdue.empty()) {
      text += summary_line("", "overdue, as " + product.overdue);
      continue;
    }
    for (const std::string& exceeded : archive.quality_of(product).attention) {
      text += summary_line("", "needs attention: " + exceeded);
    }
  }
  for (const BadFile& bad : archive.intake.bad_files) text += summary_line("bad file", bad.reason);
  for (const std::string& path : archive.intake.arriving) text += summary_line("arriving", path);
  const Findings& findings = archive.findings;
  for (const auto* list : {&findings.problems, &findings.damage, &findings.absent_copies}) {
    for (const std::string& problem : *list) text += summary_line("problem", problem);
  }
  for (const std::string& caution : findings.cautions) text += summary_line("caution", caution);
  std::map<std::string, int> counts;
  for (const auto& [hash, delivery] : archive.ledger.deliveries) ++counts[standing_of(delivery)];
  std::string deliveries;
  for (const auto& [standing, count] : counts) {
    deliveries += fmt::format("{}{} {}", deliveries.empty() ? "" : ", ", count, standing);
  }
  return text + summary_line("deliveries", deliveries.empty() ? "none" : deliveries) +
         summary_line("products", states_text(archive));
}

// Empty unless the latest summary is that of a run that did not finish.
std::string last_failure(const ArchiveFolder& folder) {
  if (!fs::exists(folder.summary())) return "";
  const Json summary = Json::parse(read_text(folder.summary()), nullptr, false);
  if (!summary.is_object() || !summary.contains("error") || !summary["error"].is_string())
    return "";
  return "the last run failed: " + summary["error"].get<std::string>();
}

// What --check fails on. Of the products, only those that reach past `start` count.
std::vector<std::string> alarms_of(const Archive& archive, double start) {
  std::vector<std::string> alarms;
  if (std::string failure = last_failure(archive.config.folder); !failure.empty())
    alarms.push_back(std::move(failure));
  const Findings& findings = archive.findings;
  for (const auto* list : {&findings.problems, &findings.damage, &findings.absent_copies})
    alarms.insert(alarms.end(), list->begin(), list->end());
  for (const BadFile& bad : archive.intake.bad_files) alarms.push_back(bad.reason);
  for (const PlannedProduct& product : archive.plan) {
    const std::string& id = product.next.id;
    if (product.state == ProductState::retired || product.next.window.stop <= start) continue;
    const bool is_gone =
        product.version == 0 && product.due && archive.config.folder.linked_version(id) > 0;
    if (product.state == ProductState::failed || is_gone) {
      alarms.push_back(
          fmt::format("{} is {}: {}", id, to_string(product.state), product.reasons.at(0)));
    } else if (!product.overdue.empty()) {
      alarms.push_back(fmt::format("{}: {}", id, overdue_text(product)));
    } else {
      for (const std::string& text : archive.quality_of(product).attention)
        alarms.push_back(fmt::format("{}: {}", id, text));
    }
  }
  return alarms;
}

class Status : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"status",
            "Show what in an archive is current, stale, failed or missing",
            {"status nightly.toml", "status nightly.toml --json",
             "status nightly.toml --check --start 2020-03-01"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    return {
        config_option(config_),
        {"--check", "", "Exit with 3 if anything is bad, has failed, exceeds a limit or is overdue",
         [this](Text) { checks_ = true; }, Option::Count::none},
        {"--start", "TIME", "Check only the products that reach past this date or time",
         [this](Text text) { start_ = text; }}};
  }

  Exit run(bool json) override {
    // This throws for a wrong ATTITUDE_VECTOR_TARGET, which would otherwise make every file look
    // bad.
    default_vector_target();
    if (start_ && !checks_) throw UsageError("--start says what --check looks at; add --check");
    const Archive archive(Config::read(config_), {});
    const std::vector<std::string> alarms =
        alarms_of(archive, start_ ? selected_edge(*start_, archive.clock, false) : -HUGE_VAL);
    if (json) {
      Json document = status_json(archive);
      document["alarms"] = alarms;
      print_json(document);
    } else {
      std::string text = status_text(archive);
      if (checks_)
        text += summary_line("check",
                             alarms.empty() ? "nothing is wrong" : counted(alarms.size(), "alarm"));
      checks_ ? print_summary(text) : print(text);
    }
    if (checks_) warn_of_each("needs_attention", alarms);
    return checks_ && !alarms.empty() ? Exit::needs_attention : Exit::done;
  }

 private:
  fs::path config_;
  bool checks_ = false;
  std::optional<std::string> start_;
};

}  // namespace

std::unique_ptr<Command> status_command() { return std::make_unique<Status>(); }

}  // namespace attitude::pipeline
