// The index of an archive's reports.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/aspect/quality.hpp"

namespace attitude::pipeline {

/// The latest run over the archive.
struct LastRun {
  std::string command;           ///< "run", "reprocess" or "prune".
  std::string started;           ///< UTC, in ISO 8601, like `finished`.
  std::string finished;          ///< Empty while the run is at work, or if it was killed.
  std::optional<int> exit_code;  ///< Likewise.
  std::string error;             ///< Why it ended with exit code 1 or 2.
};

struct IndexEntry {
  std::string id;
  int version = 0;   ///< 0 if there is none.
  std::string page;  ///< The name of its report, beside the index; empty if it has none.
  Quality quality;   ///< With the product's state among its reasons, unless that is `current`.
};

struct IndexSubject {
  std::string title;
  LastRun run;
  std::vector<std::string> problems;  ///< What needs attention, but belongs to no one product.
  std::vector<IndexEntry> entries;    ///< The newest first.
};

/// The index that a run leaves when it has finished.
std::string index_page(const IndexSubject& subject);

/// The index for a run that is at work or has failed, and so cannot list the products. It keeps the
/// list of `earlier_page`, which may be empty or from any version, and says when that was made.
std::string index_page_without_list(std::string_view title, const LastRun& run,
                                    std::string_view earlier_page);

}  // namespace attitude::pipeline
