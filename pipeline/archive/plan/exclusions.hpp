// Deliveries that are no longer used: withdrawn by a user, or replaced by a correction. Each has a
// marker, excluded/HASH.withdrawn or excluded/HASH.replaced, so that losing the ledger forgets
// none.
#pragma once

#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

class Exclusions {
 public:
  Exclusions(const ArchiveFolder& folder, Ledger& ledger, bool writes);

  /// These throw UsageError if the name matches no delivery.
  void withdraw(const std::string& path_or_hash);
  void restore(const std::string& path_or_hash);

  /// Puts back the replaced deliveries that have been delivered again.
  void revive();
  /// Excludes the deliveries whose file now holds a usable correction. `taken` has the paths that
  /// are new in this run. A correction that covers less time than the original adds to `problems`.
  void replace_corrected(const std::vector<std::string>& taken, std::vector<std::string>& problems);

 private:
  void set(Delivery& delivery, const std::string& exclusion);

  const ArchiveFolder& folder_;
  Ledger& ledger_;
  bool writes_;
};

}  // namespace attitude::pipeline
