// Deliveries that are no longer used: withdrawn by a user, or replaced by a correction. Each has a
// marker, excluded/HASH.withdrawn or excluded/HASH.replaced, so that losing the ledger forgets
// none.
#pragma once

#include "archive/plan/findings.hpp"
#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

class Exclusions {
 public:
  Exclusions(const ArchiveFolder& folder, Ledger& ledger, bool writes, Findings& findings)
      : folder_(folder), ledger_(ledger), writes_(writes), findings_(findings) {}

  /// These throw UsageError if the name matches no delivery.
  void withdraw(const std::string& path_or_hash);
  void restore(const std::string& path_or_hash);

  /// Puts back the replaced deliveries that have been delivered again.
  void revive();
  /// Withdraws the deliveries that, once unpacked, are the same as a withdrawn one.
  void withdraw_twins();
  void replace(Delivery& delivery) { set(delivery, "replaced"); }

 private:
  void set(Delivery& delivery, const std::string& exclusion);
  const std::string& contents_of(Delivery& delivery) const;

  const ArchiveFolder& folder_;
  Ledger& ledger_;
  bool writes_;
  Findings& findings_;
};

}  // namespace attitude::pipeline
