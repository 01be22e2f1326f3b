// Brings the ledger's files and deliveries up to date with the source folders.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/config.hpp"
#include "archive/plan/findings.hpp"
#include "archive/plan/listing.hpp"
#include "archive/store/ledger.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

struct IntakeOptions {
  bool writes = false;  ///< Without it, nothing on disk changes.
  /// The deliveries to stop using and to use again, each by its path or its hash.
  std::vector<std::string> withdraw;
  std::vector<std::string> restore;
  bool rehash = false;  ///< Hash every kept copy, and not only those that seem to have changed.
};

struct BadFile {
  std::string path;
  std::string reason;
  bool is_new = false;  ///< No finished run has reported it.

  std::string as_finding() const { return path + '\n' + reason; }
};

struct Intake {
  std::vector<std::string> taken;     ///< The paths of new deliveries.
  std::vector<std::string> arriving;  ///< The paths of files that may still be being written.
  std::vector<BadFile> bad_files;
  std::optional<Clock>
      clock;  ///< The clock that the archive's deliveries share, without its drift.
};

Intake take_in(const Config& config, const Listing& listing, Ledger& ledger,
               const IntakeOptions& options, Findings& findings);

}  // namespace attitude::pipeline
