#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/archive.hpp"

namespace attitude::pipeline {

/// What `reprocess` remakes: the products that meet every condition that is set.
struct Choice {
  std::vector<std::string> ids;
  std::optional<std::string> start;
  std::optional<std::string> stop;  ///< A date without a time includes that day.
  bool stale = false;

  /// Marks those products as due, and no others. Throws UsageError for an unknown id.
  void apply(Archive& archive) const;
};

/// The time that --start or --stop stands for. A bare date means the start or the end of that day.
double selected_edge(const std::string& text, const ArchiveClock& clock, bool is_end);

}  // namespace attitude::pipeline
