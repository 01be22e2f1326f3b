#include "io/bytes/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <random>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude::detail {
namespace {

namespace fs = std::filesystem;

constexpr mode_t anyone_but_for_umask = 0666;

// The temporary name that a signal handler removes. One is enough: only an archive writes several
// outputs at once, and its next run clears what they leave.
std::atomic<const char*> unfinished_name = nullptr;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

[[noreturn]] void refuse_existing(const fs::path& path) {
  throw OutputError(
      fmt::format("{}: it exists already. Add --overwrite to replace it, or choose another name.",
                  path.string()));
}

std::string link_to(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

// A file in the folder that has no name yet (O_TMPFILE), or -1 where that is not supported.
int open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
  const int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, anyone_but_for_umask);
  if (descriptor < 0 || access(link_to(descriptor).c_str(), F_OK) == 0) return descriptor;
  close(descriptor);  // Without /proc it could not be given a name.
#endif
  return -1;
}

}  // namespace

void refuse_input_as_output(const fs::path& path, const std::vector<fs::path>& inputs) {
  std::error_code ignored;
  for (const fs::path& input : inputs) {
    if (fs::equivalent(path, input, ignored)) {
      throw UsageError(fmt::format(
          "{}: the output is also an input, and inputs are never changed. Choose another name.",
          path.string()));
    }
  }
}

void check_output_path(const fs::path& path, bool overwrite, const std::vector<fs::path>& inputs) {
  if (!path.has_filename()) {
    throw UsageError(fmt::format("\"{}\" is not the name of an output file", path.string()));
  }
  std::error_code ignored;
  refuse_input_as_output(path, inputs);
  if (!fs::is_directory(folder_of(path), ignored)) {
    throw OutputError(fmt::format("{}: there is no folder {}. Make it, or choose another place.",
                                  path.string(), folder_of(path).string()));
  }
  if (!fs::exists(fs::symlink_status(path, ignored))) return;
  if (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored)) {
    throw OutputError(fmt::format("{}: this is a folder or a device; name a file", path.string()));
  }
  if (!overwrite) refuse_existing(path);
}

bool ending_is_not_fits(const fs::path& path) {
  constexpr std::string_view endings =
      ".aem .arrow .asc .asdf .bc .bz2 .cdf .ck .csv .db .ecsv .feather .fz .gz .h5 .hdf .hdf5 "
      ".he5 .htm .html .jpeg .jpg .json .jsonl .kvn .mat .md .nc .nc4 .npy .npz .ods .parq "
      ".parquet .pdf .pickle .pkl .png .pq .sav .sqlite .svg .tar .tex .tgz .toml .tsv .txt .vot "
      ".votable .xls .xlsx .xml .xz .yaml .yml .zarr .zip .zst";
  const std::string own = path.extension().string();
  return std::ranges::any_of(words(endings), [&own](std::string_view ending) {
    return equals_ignoring_case(own, ending);
  });
}

OutputFile::OutputFile(const fs::path& path, bool overwrite)
    : path_(path),
      folder_(folder_of(path)),
      overwrite_(overwrite),
      file_(open_unnamed(folder_), path.string()) {
  std::random_device random;
  temporary_ = folder_ / fmt::format(".attitude-{:08x}{:08x}.tmp", random(), random());
  if (file_.descriptor() >= 0) return;
  const int descriptor =
      open(temporary_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, anyone_but_for_umask);
  if (descriptor < 0) fail("write in its folder");
  file_ = File(descriptor, path.string());
  set_named(true);
}

OutputFile::~OutputFile() {
  if (named_) unlink(temporary_.c_str());
  set_named(false);
}

void OutputFile::set_named(bool named) {
  named_ = named;
  const char* expected = named ? nullptr : temporary_.c_str();
  unfinished_name.compare_exchange_strong(expected, named ? temporary_.c_str() : nullptr);
}

void remove_unfinished_output() noexcept {
  const int interrupted = errno;
  if (const char* const name = unfinished_name.load()) unlink(name);
  errno = interrupted;
}

void OutputFile::fail(std::string_view action) const {
  const std::string cause = last_system_error();
  throw OutputError(fmt::format("{}: cannot {}: {}. Check the folder's permissions and free space.",
                                path_.string(), action, cause));
}

void OutputFile::require_space(double bytes) const {
  struct statvfs disk {};
  if (fstatvfs(file_.descriptor(), &disk) != 0 || disk.f_blocks == 0) return;
  const double free = static_cast<double>(disk.f_bavail) * static_cast<double>(disk.f_frsize);
  if (bytes > free) {
    throw OutputError(
        fmt::format("{}: it would take {:.0f} MB, but {:.0f} MB are free. Ask for fewer rows, or "
                    "free some space.",
                    path_.string(), bytes / 1e6, free / 1e6));
  }
}

void OutputFile::commit() {
  if (fsync(file_.descriptor()) != 0) fail("write it to disk");
  if (!named_) {
    const std::string source = link_to(file_.descriptor());
    if (linkat(AT_FDCWD, source.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail("give it a name");
    }
    set_named(true);
  }
  // Unlike a rename, a link cannot replace a file that has appeared in the meantime.
  if (overwrite_ || link(temporary_.c_str(), path_.c_str()) != 0) {
    std::error_code ignored;
    if (!overwrite_ && fs::exists(fs::symlink_status(path_, ignored))) refuse_existing(path_);
    if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail("give it its name");
  }
  unlink(temporary_.c_str());
  set_named(false);
  const File folder(open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), folder_.string());
  fsync(folder.descriptor());  // Not every file system can sync a folder, so a failure is ignored.
}

}  // namespace attitude::detail
