// The archive's own copies of the deliveries: making them, finding damage, and mending it.
#pragma once

#include <string>
#include <vector>

#include "archive/plan/config.hpp"
#include "archive/plan/findings.hpp"
#include "archive/store/ledger.hpp"

namespace attitude::pipeline {

/// Makes the copy of a new delivery. Returns false if its file has changed meanwhile.
bool make_copy(const ArchiveFolder& folder, Delivery& delivery);

/// Looks at the copy of each accepted delivery, and hashes it if its stamp has changed or with
/// `rehash`. With `writes`, one that is damaged or gone is made again from an intact original.
void check_copies(const Config& config, Ledger& ledger, bool writes, bool rehash,
                  Findings& findings);

}  // namespace attitude::pipeline
