#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/config.hpp"

namespace attitude::pipeline {

struct ListedFile {
  std::string path;
  std::string stamp;  ///< Its size, times and inode.
  int priority = 0;
  bool settled = false;       ///< It has been unchanged for its source's settle_seconds.
  bool just_changed = false;  ///< So recently that another change might leave the same stamp.
};

struct Listing {
  std::vector<ListedFile> files;
  std::vector<std::string> problems;  ///< Folders that could not be read.
};

/// The files in the source folders and below them, except hidden and temporary ones. A file that
/// two sources match is listed for each.
Listing list_sources(const Config& config);

/// The highest priority of the sources that would hold this path.
std::optional<int> priority_of(const Config& config, const std::string& path);

}  // namespace attitude::pipeline
