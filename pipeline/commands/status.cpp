#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/series/vector_target.hpp"
#include "cli/archive_run.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

std::string standing_of(const Delivery& delivery) {
  if (!delivery.exclusion.empty()) return delivery.exclusion;
  if (!delivery.problem.empty()) return "bad";
  return delivery.present ? "present" : "vanished";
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
    for (const std::string& exceeded : archive.quality_of(product).attention) {
      text += summary_line("", "needs attention: " + exceeded);
    }
  }
  for (const BadFile& bad : archive.intake.bad_files) text += summary_line("bad file", bad.reason);
  for (const std::string& path : archive.intake.arriving) text += summary_line("arriving", path);
  for (const std::string& problem : archive.intake.problems)
    text += summary_line("problem", problem);
  std::map<std::string, int> counts;
  for (const auto& [hash, delivery] : archive.ledger.deliveries) ++counts[standing_of(delivery)];
  std::string deliveries;
  for (const auto& [standing, count] : counts) {
    deliveries += fmt::format("{}{} {}", deliveries.empty() ? "" : ", ", count, standing);
  }
  return text + summary_line("deliveries", deliveries.empty() ? "none" : deliveries) +
         summary_line("products", states_text(archive));
}

class Status : public Command {
 public:
  Help help() const override {
    return {"status",
            "Show what in an archive is current, stale, failed or missing",
            {"status nightly.toml", "status nightly.toml --json"}};
  }

  std::vector<Option> options() override { return {config_option(config_)}; }

  Exit run(bool json) override {
    // This throws for a wrong ATTITUDE_VECTOR_TARGET, which would otherwise make every file look
    // bad.
    default_vector_target();
    const Archive archive(Config::read(config_), {});
    json ? print_json(status_json(archive)) : print(status_text(archive));
    return Exit::done;
  }

 private:
  fs::path config_;
};

}  // namespace

std::unique_ptr<Command> status_command() { return std::make_unique<Status>(); }

}  // namespace attitude::pipeline
