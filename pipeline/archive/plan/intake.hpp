// Brings the ledger's files and deliveries up to date with the source folders.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/config.hpp"
#include "archive/plan/listing.hpp"
#include "archive/store/ledger.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

struct IntakeOptions {
  bool writes = false;  ///< Without it, nothing on disk changes.
  /// The deliveries to stop using and to use again, each by its path or its hash.
  std::vector<std::string> withdraw;
  std::vector<std::string> restore;
};

struct BadFile {
  std::string path;
  std::string reason;
  bool is_new = false;  ///< No finished run has reported it.
};

struct Intake {
  std::vector<std::string> taken;     ///< The paths of new deliveries.
  std::vector<std::string> arriving;  ///< The paths of files that may still be being written.
  std::vector<BadFile> bad_files;
  std::vector<std::string> problems;  ///< Other things that a person must look at.
  std::optional<Clock> clock;         ///< The clock that the archive's deliveries share.
};

Intake take_in(const Config& config, const Listing& listing, Ledger& ledger,
               const IntakeOptions& options);

/// Notes that these bad files, and no others, have been reported.
void mark_reported(const Intake& intake, Ledger& ledger);

}  // namespace attitude::pipeline
