#include "archive/store/history.hpp"
#include "archive/store/orbit_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/core/error.hpp"
#include "cli/archive_run.hpp"
#include "cli/summary.hpp"

namespace attitude::pipeline {
namespace {

Json ingredients_json(const std::vector<Ingredient>& inputs) {
  Json list = Json::array();
  for (const Ingredient& input : inputs)
    list.push_back({{"path", input.path}, {"xxh3_128", input.hash}, {"priority", input.priority}});
  return list;
}

Json story_json(const ArchiveFolder& folder, const VersionStory& story) {
  const Record& record = story.record;
  const auto if_there = [](const fs::path& path) {
    return fs::exists(path) ? Json(path.string()) : Json();
  };
  return {{"version", record.version},
          {"state", to_string(story.state)},
          {"made_utc", story.made.empty() ? Json() : Json(story.made)},
          {"reasons", record.reasons},
          {"loss", record.loss.empty() ? Json() : Json(record.loss)},
          {"path", if_there(folder.product(record.id, record.version))},
          {"report",
           if_there(folder.reports() / ArchiveFolder::report_name(record.id, record.version))},
          {"quality", record.quality},
          {"inputs", ingredients_json(record.inputs)},
          {"orbit_files", ingredients_json(orbit_files_of(record))},
          {"confirmed_by", ingredients_json(story.confirmed_by)}};
}

std::string story_text(const VersionStory& story) {
  const Record& record = story.record;
  std::string head(to_string(story.state));
  if (story.state != VersionState::damaged) {
    head +=
        fmt::format("; made {} UTC from {}", story.made, counted(record.inputs.size(), "input"));
  }
  if (record.quality.contains("coverage"))
    head += fmt::format(", with {:.1f}% coverage", 100.0 * record.quality.at("coverage"));
  std::string text = summary_line(fmt::format("v{}", record.version), head);
  for (const std::string& reason : record.reasons) text += summary_line("", reason);
  if (!record.loss.empty()) text += summary_line("", record.loss);
  if (!story.confirmed_by.empty())
    text += summary_line("", "later inputs have given the same data again");
  return text;
}

class History : public Command {
 public:
  Task task() const override { return Task::operate; }
  Help help() const override {
    return {"history",
            "List the versions of a product in an archive, and why each was made",
            {"history nightly.toml 2020-03-07", "history archive 00034567001 --json"}};
  }

  std::vector<Option> options() override {
    using Text = const std::string&;
    return {{"CONFIG", "FILE|FOLDER", "The configuration, or the archive itself",
             [this](Text text) { path_ = text; }, Option::Count::required},
            {"ID", "TEXT", "The observation, or the date of the day",
             [this](Text text) { id_ = text; }, Option::Count::required}};
  }

  Exit run(bool json) override {
    const ArchiveFolder folder = archive_at(path_);
    const std::vector<std::string> ids = names_in(folder.products());
    const std::vector<VersionStory> stories = std::ranges::binary_search(ids, id_)
                                                  ? history_of(folder, id_)
                                                  : std::vector<VersionStory>();
    if (stories.empty())
      throw UsageError(
          fmt::format("no version of \"{}\" has been made; `status` lists the products", id_));
    Json versions = Json::array();
    std::string text;
    for (const VersionStory& story : stories) {
      versions.push_back(story_json(folder, story));
      text += story_text(story);
    }
    json ? print_json({{"archive", folder.root.string()}, {"id", id_}, {"versions", versions}})
         : print(text);
    return Exit::done;
  }

 private:
  fs::path path_;
  std::string id_;
};

}  // namespace

std::unique_ptr<Command> history_command() { return std::make_unique<History>(); }

}  // namespace attitude::pipeline
