#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "archive/plan/config.hpp"

namespace attitude::pipeline {

struct ListedFile {
  std::string path;
  std::string stamp;          ///< Its size, times and inode.
  std::int64_t modified = 0;  ///< In nanoseconds of Unix time.
  const SourceConfig* source = nullptr;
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

/// Of the sources that would hold this path, the first with the highest priority; or null.
const SourceConfig* source_of(const Config& config, const std::string& path);

/// As ListedFile::stamp. Empty if the file is not there.
std::string stamp_of(const std::string& path);
/// As ListedFile::modified. 0 if the file is not there.
std::int64_t time_modified(const std::string& path);

}  // namespace attitude::pipeline
