// reported.json: what the runs have told the operator. A lasting fault is thus reported once, and
// one that a killed run found is still reported. Without the file, all is reported again.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

struct Notices {
  std::set<std::string> said;  ///< The hashes of lasting findings.
  /// The overdue products. An entry goes from the first id of a run of empty days to the last.
  std::map<std::string, std::string> overdue;
  Settings versions;  ///< By id, the newest version that has been reported.
  Settings advice;    ///< By its code, each warning about the set-up that has ever been given.
  std::set<std::string> awaited;  ///< The products whose coverage was too early to judge.
  /// Problems that a run noted before it acted on them. It clears them once it has reported them.
  std::vector<std::string> pending;
  std::map<std::string, Attempt> attempts;  ///< As in the ledger, which is rebuilt with them.

  static Notices read(const ArchiveFolder& folder);
  /// Writes the file, unless it would say what `stored` does.
  void write(const ArchiveFolder& folder, const Notices& stored) const;

  void add(const std::string& finding);
  bool has(const std::string& finding) const;
  bool has_overdue(const std::string& first_id, const std::string& last_id) const;

  friend bool operator==(const Notices&, const Notices&) = default;
};

}  // namespace attitude::pipeline
