#include "archive/execute/pruning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <optional>
#include <set>

#include "archive/execute/slurm.hpp"
#include "archive/store/history.hpp"
#include "archive/store/ledger.hpp"
#include "archive/store/orbit_record.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"

namespace attitude::pipeline {
namespace {

bool is_sound_product(const ArchiveFolder& folder, const std::string& id, int version) try {
  read_own_record(folder, id, version);
  return verify_checksums(folder.product(id, version)).empty();
} catch (const InputError&) {
  return false;
}

class Pruner {
 public:
  Pruner(const ArchiveFolder& folder, const PruneRule& rule, bool dry_run)
      : folder_(folder), rule_(rule), dry_run_(dry_run) {}

  // The inputs go last, when no version that names them is left.
  PruneReport run() {
    for (const std::string& id : names_in(folder_.products())) prune_product(id);
    prune_inputs();
    return std::move(report_);
  }

 private:
  bool is_old(const fs::path& path) const {
    const std::chrono::duration<double> age =
        fs::file_time_type::clock::now() - fs::last_write_time(path);
    return rule_.older_than_days == 0.0 || age.count() > 86400.0 * rule_.older_than_days;
  }

  void remove(const std::string& kind, const fs::path& path) {
    if (!fs::exists(path)) return;
    report_.removed.push_back({kind, path, fs::file_size(path)});
    if (!dry_run_) fs::remove(path);
  }

  void prune_product(const std::string& id) {
    const std::vector<int> versions = folder_.versions(id);
    const int linked = folder_.linked_version(id);
    std::set<int> going;
    for (std::size_t i = 0; i + rule_.keep < versions.size(); ++i) {
      if (versions[i] != linked && is_old(folder_.product(id, versions[i + 1])))
        going.insert(versions[i]);
    }
    const bool is_in_doubt = linked > 0 && !std::ranges::binary_search(versions, linked);
    if (!going.empty() && (is_in_doubt || !is_sound_product(folder_, id, versions.back()))) {
      report_.problems.push_back(
          fmt::format("{}: its newest version is damaged or gone, so the older ones stay. Make it "
                      "again with `reprocess`.",
                      id));
      going.clear();
    }
    std::vector<VersionStory> stories = history_of(folder_, id);
    for (VersionStory& story : stories) {
      // A file that is no product of this archive is not ours to remove.
      if (story.state == VersionState::damaged) going.erase(story.record.version);
      if (going.contains(story.record.version)) story.state = VersionState::pruned;
    }
    if (!dry_run_ && !going.empty()) remember_pruned(folder_, id, stories);
    for (const VersionStory& story : stories) {
      const int version = story.record.version;
      const bool stays = !going.contains(version) && std::ranges::binary_search(versions, version);
      if (stays) {
        note_inputs(id, story);
        continue;
      }
      // This also clears up after a kill.
      remove("version", folder_.product(id, version));
      if (!dry_run_) fs::remove(folder_.confirmation(id, version));
      remove("report", folder_.reports() / ArchiveFolder::report_name(id, version));
    }
  }

  void note_inputs(const std::string& id, const VersionStory& story) {
    if (story.state == VersionState::damaged) {
      unreadable_ = folder_.product(id, story.record.version);
      return;
    }
    for (const Ingredient& input : story.record.inputs) needed_.insert(input.hash);
    for (const Ingredient& input : story.confirmed_by) needed_.insert(input.hash);
    for (const Ingredient& file : orbit_files_of(story.record)) needed_.insert(file.hash);
    for (const Ingredient& file : story.confirming_orbit) needed_.insert(file.hash);
  }

  void prune_inputs() {
    for (const auto& [hash, kind] : folder_.exclusions()) {
      const auto kept = folder_.kept_input(hash);
      if (!kept || needed_.contains(hash) || !is_old(folder_.exclusion(hash, kind))) continue;
      if (unreadable_) {
        report_.problems.push_back(fmt::format(
            "{} cannot be read, so it is not known which inputs it needs, and all stay. Move it "
            "out of the archive.",
            unreadable_->string()));
        return;
      }
      report_.removed.push_back({"input", *kept, fs::file_size(*kept)});
      if (dry_run_) continue;
      // The folder leaves in one step, and what a kill leaves in `work` is cleared by the next run.
      const fs::path scratch = folder_.new_scratch_path();
      fs::rename(kept->parent_path(), scratch);
      fs::remove_all(scratch);
    }
  }

  const ArchiveFolder& folder_;
  PruneRule rule_;
  bool dry_run_;
  std::set<std::string> needed_;  // The hashes of the inputs of the versions that stay.
  std::optional<fs::path> unreadable_;
  PruneReport report_;
};

}  // namespace

PruneReport prune(const ArchiveFolder& folder, const PruneRule& rule, bool dry_run,
                  double wait_seconds) try {
  if (dry_run || !fs::exists(folder.root)) return Pruner(folder, rule, true).run();
  const detail::File lock = folder.lock(wait_seconds);
  folder.create();
  await_earlier_jobs(folder);
  folder.clear_work();
  return Pruner(folder, rule, false).run();
} catch (const fs::filesystem_error& error) {
  throw OutputError(
      fmt::format("{}: cannot prune: {}. Check the folder's permissions, and run it again.",
                  error.path1().string(), error.code().message()));
}

}  // namespace attitude::pipeline
