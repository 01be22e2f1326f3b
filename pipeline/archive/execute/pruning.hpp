// Removes what an archive no longer needs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "archive/store/folder.hpp"

namespace attitude::pipeline {

/// A version goes if it is not among the newest `keep` of its product, and the version after it is
/// over `older_than_days` old. The copy of a delivery goes if it has been withdrawn or replaced for
/// as long, and no version that stays was made from it.
struct PruneRule {
  int keep = 2;
  double older_than_days = 30.0;
};

struct Pruned {
  std::string kind;  ///< "version", "report" or "input".
  fs::path path;
  std::uintmax_t bytes = 0;
};

struct PruneReport {
  std::vector<Pruned> removed;
  std::vector<std::string> problems;  ///< Why something that the rule would remove has stayed.
};

/// Unless it is a dry run, it takes the archive's lock. However it is stopped, every version that
/// is left still has its inputs, and running it again finishes the work.
PruneReport prune(const ArchiveFolder& folder, const PruneRule& rule, bool dry_run,
                  double wait_seconds);

}  // namespace attitude::pipeline
