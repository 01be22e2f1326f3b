// What becomes of a delivery when its file comes to hold something else.
#pragma once

#include <set>
#include <string>

#include "archive/plan/config.hpp"
#include "archive/plan/exclusions.hpp"

namespace attitude::pipeline {

/// Excludes each delivery whose file now holds a usable correction of it. If the new contents are
/// rather of other times, the name was used again, and both stay in use. `fresh` has the hashes of
/// the deliveries that are new in this run.
void replace_corrected(const Config& config, Ledger& ledger, const std::set<std::string>& fresh,
                       Exclusions& exclusions, Findings& findings);

/// The file of which this one is a backup, by its name, as a.fits.bak is of a.fits; or empty.
std::string original_of_backup(const std::string& path);

}  // namespace attitude::pipeline
