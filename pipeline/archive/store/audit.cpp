#include "archive/store/audit.hpp"

#include <fmt/format.h>

#include "archive/store/ledger.hpp"
#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"

namespace attitude::pipeline {

const std::string& HashedFiles::hash_of(const fs::path& path) {
  const auto [entry, is_new] = hashes_.try_emplace(path);
  std::error_code ignored;
  try {
    if (is_new && fs::is_regular_file(path, ignored)) entry->second = hash_file(path);
  } catch (const InputError&) {
    entry->second.clear();
  }
  return entry->second;
}

std::string HashedFiles::state_of(const fs::path& path, const std::string& hash) {
  const std::string& found = hash_of(path);
  if (found.empty()) return "missing";
  return found == hash ? "same" : "changed";
}

ArchiveAudit::ArchiveAudit(ArchiveFolder folder, HashedFiles& files)
    : folder_(std::move(folder)),
      files_(files),
      catalogue_(Catalogue::read(folder_)),
      exclusions_(folder_.exclusions()) {}

fs::path ArchiveAudit::copy_of(const std::string& hash) const {
  return folder_.kept_input(hash).value_or(folder_.inputs() / hash);
}

std::string ArchiveAudit::fault_of_copy(const std::string& hash, const std::string& path) {
  const fs::path copy = copy_of(hash);
  const std::string state = files_.state_of(copy, hash);
  if (state == "same") return "";
  return fmt::format(
      "the archive's copy of {}, {}, is {}. If the original is in a source, `run "
      "--rehash` makes the copy again.",
      path, copy.string(), state == "missing" ? state : "damaged");
}

const std::multimap<std::uintmax_t, fs::path>& ArchiveAudit::files_by_size(const fs::path& folder) {
  const auto [listing, is_new] = listings_.try_emplace(folder);
  if (!is_new) return listing->second;
  std::error_code error;
  std::error_code ignored;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    // The archive may lie in a source, but its copies are no originals.
    if (entry->is_directory(ignored) && fs::equivalent(entry->path(), folder_.root, ignored))
      entry.disable_recursion_pending();
    if (entry->is_regular_file(ignored))
      listing->second.emplace(entry->file_size(ignored), entry->path());
  }
  return listing->second;
}

fs::path ArchiveAudit::original_of(const std::string& hash, const fs::path& path) {
  if (files_.hash_of(path) == hash) return path;
  const auto listed = catalogue_.entries.find(hash);
  fs::path latest = listed == catalogue_.entries.end() ? path : fs::path(listed->second.path);
  if (files_.hash_of(latest) == hash) return latest;
  fs::path copy = copy_of(hash);
  // A run has taken in what the file holds now, and has kept this delivery in use beside it.
  if (catalogue_.entries.contains(files_.hash_of(latest)) && !exclusions_.contains(hash))
    return copy;

  // It may have been renamed since the last run. Only files of its size need be hashed.
  std::error_code error;
  const std::uintmax_t size = fs::file_size(copy, error);
  std::vector<std::string> folders = catalogue_.sources;
  if (folders.empty()) folders.push_back(path.parent_path());
  for (const std::string& source : error ? std::vector<std::string>() : folders) {
    const auto [first, end] =
        files_by_size(fs::weakly_canonical(folder_.root / source, error)).equal_range(size);
    for (auto file = first; file != end; ++file) {
      if (files_.hash_of(file->second) == hash) return file->second;
    }
  }
  return latest;
}

std::vector<std::string> ArchiveAudit::problems() {
  std::vector<std::string> found;
  // Opening a ledger that has a journal could roll that back, which is for a run to do.
  Ledger ledger;
  if (!fs::exists(folder_.ledger().string() + "-journal")) ledger = Ledger::load(folder_, false);
  if (!ledger.damage.empty()) found.push_back(ledger.damage);
  if (!catalogue_.damage.empty())
    found.push_back(catalogue_.damage + "; the next run writes it anew");
  for (const std::string& name : names_in(folder_.root / "current")) {
    const std::string id = fs::path(name).stem();
    if (folder_.linked_version(id) > 0 && !fs::exists(folder_.current(id)))
      found.push_back(
          fmt::format("{} points at a version that is gone; the next run makes it again",
                      folder_.current(id).string()));
  }
  ledger.adopt_deliveries(folder_, catalogue_);
  std::map<std::string, std::string> in_use;
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if ((delivery.accepted || delivery.is_foundling) && delivery.exclusion.empty())
      in_use[hash] = delivery.input.path;
  }
  for (const auto& [hash, path] : in_use) {
    if (std::string fault = fault_of_copy(hash, path); !fault.empty())
      found.push_back(std::move(fault));
  }
  return found;
}

}  // namespace attitude::pipeline
