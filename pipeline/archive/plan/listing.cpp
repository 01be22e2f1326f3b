// A run with nothing to do spends most of its time here, so each file costs only one system call.
#include "archive/plan/listing.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <fnmatch.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <set>
#include <tuple>

namespace attitude::pipeline {
namespace {

// FAT keeps times to 2 s, so a file may change again within that long and keep its times.
constexpr double coarsest_file_time = 2.0;

// Hidden files, and the names that transfer programs and editors give to unfinished ones.
bool is_temporary(std::string_view name) {
  constexpr std::array<std::string_view, 6> endings = {".part",     ".partial",    ".tmp",
                                                       ".filepart", ".crdownload", "~"};
  return name.starts_with('.') ||
         std::ranges::any_of(endings, [name](auto ending) { return name.ends_with(ending); });
}

std::int64_t nanoseconds_of(const timespec& time) {
  return std::int64_t{time.tv_sec} * 1000000000 + time.tv_nsec;
}

std::string stamp_from(const struct stat& status) {
  return fmt::format("{:x} {:x} {:x} {:x}", status.st_size, nanoseconds_of(status.st_mtim),
                     nanoseconds_of(status.st_ctim), status.st_ino);
}

class SourceWalk {
 public:
  SourceWalk(const Config& config, const SourceConfig& source, Listing& listing)
      : config_(config), source_(source), listing_(listing) {}

  void enter(const std::string& folder) {
    const std::unique_ptr<DIR, int (*)(DIR*)> entries(opendir(folder.c_str()), closedir);
    if (!entries) {
      listing_.problems.push_back(
          fmt::format("{}: cannot read this folder: {}. Check the source's path.", folder,
                      std::generic_category().message(errno)));
      return;
    }
    struct stat status {};
    fstat(dirfd(entries.get()), &status);
    if (!visited_.emplace(status.st_dev, status.st_ino).second) return;  // Links can form a loop.
    while (const dirent* const entry = readdir(entries.get())) {
      const char* const name = entry->d_name;
      if (is_temporary(name)) continue;
      // An entry that cannot be examined is listed all the same, so that reading it reports the
      // cause.
      const bool known = fstatat(dirfd(entries.get()), name, &status, 0) == 0;
      if (!known) status = {};
      std::string path = folder + '/' + name;
      if (is_ours(path)) continue;
      if (S_ISDIR(status.st_mode)) {
        enter(path);
      } else if ((!known || S_ISREG(status.st_mode)) &&
                 fnmatch(source_.pattern.c_str(), name, 0) == 0 &&
                 (!config_.has_orbit_source() || is_of_our_kind(path))) {
        add(std::move(path), status);
      }
    }
  }

 private:
  // The archive, the configuration and the files that it names may lie in a source, but are no
  // telemetry.
  bool is_ours(const std::string& path) const {
    return path == config_.folder.root.native() || path == config_.path.native() ||
           (config_.observations && path == config_.observations->path.native()) ||
           std::ranges::count(config_.side_files, path) > 0;
  }

  bool is_of_our_kind(const std::string& path) const {
    const SourceConfig* const source = source_of(config_, path);
    return source == nullptr || source->is_orbit == source_.is_orbit;
  }

  void add(std::string path, const struct stat& status) {
    const std::int64_t modified = nanoseconds_of(status.st_mtim);
    const std::int64_t changed = nanoseconds_of(status.st_ctim);
    const auto age = [this](std::int64_t time) { return now_ - static_cast<double>(time) / 1e9; };
    // A sender whose clock is fast leaves a modification time in the future. The inode's change
    // time, which our own clock sets, is then used, so that the file is not held back.
    const double unchanged = age(modified) < 0.0 ? age(changed) : age(modified);
    listing_.files.push_back({std::move(path), stamp_from(status), modified, &source_,
                              std::max(unchanged, 0.0) >= source_.settle_seconds,
                              age(changed) < coarsest_file_time});
  }

  const Config& config_;
  const SourceConfig& source_;
  Listing& listing_;
  std::set<std::pair<dev_t, ino_t>> visited_;
  double now_ =
      std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
};

}  // namespace

Listing list_sources(const Config& config) {
  Listing listing;
  for (const SourceConfig& source : config.sources) {
    SourceWalk(config, source, listing).enter(source.path);
  }
  return listing;
}

const SourceConfig* source_of(const Config& config, const std::string& path) {
  const char* const name = path.c_str() + (path.rfind('/') + 1);
  const auto holds = [&](const SourceConfig& source) {
    return path.starts_with(source.path.native() + '/') &&
           fnmatch(source.pattern.c_str(), name, 0) == 0;
  };
  // If sources of both kinds hold it, the deeper folder decides its kind, and then the longer
  // pattern.
  std::tuple<std::size_t, std::size_t, bool> closest;
  for (const SourceConfig& source : config.sources) {
    if (holds(source))
      closest =
          std::max(closest, {source.path.native().size(), source.pattern.size(), !source.is_orbit});
  }
  const SourceConfig* highest = nullptr;
  for (const SourceConfig& source : config.sources) {
    if (source.is_orbit != std::get<bool>(closest) && holds(source) &&
        (highest == nullptr || source.priority > highest->priority))
      highest = &source;
  }
  return highest;
}

std::string stamp_of(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? stamp_from(status) : "";
}

std::int64_t time_modified(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 ? nanoseconds_of(status.st_mtim) : 0;
}

}  // namespace attitude::pipeline
