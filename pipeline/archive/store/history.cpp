#include "archive/store/history.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "archive/store/changes.hpp"
#include "archive/store/ledger.hpp"
#include "archive/store/orbit_record.hpp"
#include "attitude/core/error.hpp"
#include "base/log.hpp"
#include "io/formats/product/outline.hpp"

namespace attitude::pipeline {
namespace {

// The file has a section for each version, which holds its record as text.
std::map<int, VersionStory> pruned_stories(const ArchiveFolder& folder, const std::string& id) try {
  std::map<int, VersionStory> stories;
  if (!fs::exists(folder.pruned(id))) return stories;
  for (auto& [name, fields] : sections_from_text(read_text(folder.pruned(id)))) {
    const Record record = Record::from_sections(sections_from_text(fields["record"]));
    stories[record.version] = {record, VersionState::pruned, fields["made"]};
  }
  return stories;
} catch (const InputError& error) {
  warn("archive_problem",
       fmt::format("{} is not used: {}", folder.pruned(id).string(), error.what()));
  return {};
}

VersionStory story_in_file(const ArchiveFolder& folder, const std::string& id, int version) try {
  VersionStory story{
      read_own_record(folder, id, version),
      version == folder.linked_version(id) ? VersionState::in_use : VersionState::superseded,
      detail::read_product_outline(folder.product(id, version)).written};
  if (fs::exists(folder.confirmation(id, version))) {
    const Record later = read_record(folder, id, version);
    story.confirmed_by = later.inputs;
    story.confirming_orbit = orbit_files_of(later);
  }
  return story;
} catch (const InputError& error) {
  return {{.id = id, .version = version, .reasons = {error.what()}}, VersionState::damaged};
}

}  // namespace

std::string_view to_string(VersionState state) {
  constexpr std::array<std::string_view, 4> names = {"in use", "superseded", "pruned", "damaged"};
  return names.at(static_cast<int>(state));
}

std::vector<VersionStory> history_of(const ArchiveFolder& folder, const std::string& id) {
  std::map<int, VersionStory> by_version = pruned_stories(folder, id);
  for (const int version : folder.versions(id))
    by_version[version] = story_in_file(folder, id, version);
  std::vector<VersionStory> stories;
  stories.reserve(by_version.size());
  Record before;
  for (auto& [version, story] : by_version) {
    // Version 0.1.0 did not record its reasons.
    Record& record = story.record;
    if (record.reasons.empty())
      record.reasons = inferred_reasons(before.version > 0 ? &before : nullptr, record);
    if (story.state != VersionState::damaged) before = record;
    if (!story.confirmed_by.empty()) before.inputs = story.confirmed_by;
    stories.push_back(std::move(story));
  }
  return stories;
}

void remember_pruned(const ArchiveFolder& folder, const std::string& id,
                     const std::vector<VersionStory>& stories) {
  Sections sections;
  for (const VersionStory& story : stories) {
    if (story.state != VersionState::pruned) continue;
    sections[fmt::format("version {}", story.record.version)] = {
        {"made", story.made}, {"record", sections_to_text(story.record.as_sections())}};
  }
  folder.write(folder.pruned(id), sections_to_text(sections));
}

}  // namespace attitude::pipeline
