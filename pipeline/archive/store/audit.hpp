// What `verify` needs to know of an archive beyond its products. None of it changes anything.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "archive/store/catalogue.hpp"
#include "archive/store/folder.hpp"

namespace attitude::pipeline {

/// Hashes each file once.
class HashedFiles {
 public:
  /// Empty text for what is no file, or cannot be read.
  const std::string& hash_of(const fs::path& path);
  /// "same", "changed" or "missing".
  std::string state_of(const fs::path& path, const std::string& hash);

 private:
  std::map<fs::path, std::string> hashes_;
};

class ArchiveAudit {
 public:
  ArchiveAudit(ArchiveFolder folder, HashedFiles& files);

  /// The archive's copy of a delivery, or the folder in which it should be.
  fs::path copy_of(const std::string& hash) const;
  /// What is wrong with that copy, and the cure; empty if nothing is.
  std::string fault_of_copy(const std::string& hash, const std::string& path);
  /// The file that stands for a delivery that came as `path`: that one, or where it has been moved
  /// or renamed to. If its name has since been used for other times, it is the archive's copy.
  fs::path original_of(const std::string& hash, const fs::path& path);

  /// Damage to the ledger, the catalogue, the links, and the copy of any delivery that is in use.
  std::vector<std::string> problems();

 private:
  const std::multimap<std::uintmax_t, fs::path>& files_by_size(const fs::path& folder);

  ArchiveFolder folder_;
  HashedFiles& files_;
  Catalogue catalogue_;
  std::map<std::string, std::string> exclusions_;
  std::map<fs::path, std::multimap<std::uintmax_t, fs::path>> listings_;
};

}  // namespace attitude::pipeline
