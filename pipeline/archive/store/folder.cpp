#include "archive/store/folder.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <fstream>
#include <memory>
#include <random>
#include <thread>

#include "attitude/core/error.hpp"
#include "attitude/io/verify.hpp"

namespace attitude::pipeline {
namespace {

void require_written(const std::error_code& error, const fs::path& path) {
  if (!error) return;
  throw OutputError(
      fmt::format("{}: cannot write: {}. Check the folder's permissions and free space.",
                  path.string(), error.message()));
}

// The current errno, or no error if the system call succeeded.
std::error_code error_unless(bool done) {
  return done ? std::error_code() : std::error_code(errno, std::generic_category());
}

std::error_code sync_to_disk(const fs::path& path) {
  const detail::File file(open(path.c_str(), O_RDONLY | O_CLOEXEC), path);
  return error_unless(file.descriptor() >= 0 && fsync(file.descriptor()) == 0);
}

// Not every file system can sync a folder, so a failure to sync is ignored.
void make_folder(const fs::path& folder) {
  std::error_code error;
  if (fs::create_directories(folder, error)) sync_to_disk(folder.parent_path());
  require_written(error, folder);
}

void move_into_place(const fs::path& finished, const fs::path& path) {
  make_folder(path.parent_path());
  require_written(error_unless(std::rename(finished.c_str(), path.c_str()) == 0), path);
  sync_to_disk(path.parent_path());
}

}  // namespace

std::optional<ArchiveFolder> ArchiveFolder::around(const fs::path& product, const std::string& id) {
  const fs::path folder = fs::weakly_canonical(product).parent_path();
  const ArchiveFolder archive{folder.parent_path().parent_path()};
  return archive.products() / id == folder ? std::optional(archive) : std::nullopt;
}

fs::path ArchiveFolder::product(const std::string& id, int version) const {
  return products() / id / fmt::format("{}_v{:03}.fits", id, version);
}

std::optional<int> ArchiveFolder::version_of(const std::string& id, const std::string& name) const {
  // Reads the number after "ID_v", and accepts the name only if product() would give it back.
  int version = 0;
  std::from_chars(name.data() + std::min(name.size(), id.size() + 2), name.data() + name.size(),
                  version);
  if (version < 1 || product(id, version).filename() != name) return {};
  return version;
}

std::vector<int> ArchiveFolder::versions(const std::string& id) const {
  std::vector<int> numbers;
  for (const std::string& name : names_in(products() / id)) {
    if (const auto version = version_of(id, name)) numbers.push_back(*version);
  }
  std::ranges::sort(numbers);
  return numbers;
}

int ArchiveFolder::linked_version(const std::string& id) const {
  std::error_code ignored;
  return version_of(id, fs::read_symlink(current(id), ignored).filename()).value_or(0);
}

fs::path ArchiveFolder::confirmation(const std::string& id, int version) const {
  return product(id, version).replace_extension(".confirmed.json");
}

std::string ArchiveFolder::report_name(const std::string& id, int version) {
  return fmt::format("{}_v{:03}.html", id, version);
}

fs::path ArchiveFolder::new_scratch_path() const {
  std::random_device random;
  return work() / fmt::format("{:08x}{:08x}.part", random(), random());
}

void ArchiveFolder::create() const {
  for (const fs::path& folder : {products(), inputs(), logs(), work()}) make_folder(folder);
}

void ArchiveFolder::clear_work() const {
  for (const std::string& left : names_in(work())) fs::remove_all(work() / left);
}

void ArchiveFolder::set_current(const std::string& id, int version) const {
  const fs::path link = current(id);
  std::error_code error;
  if (version == 0) {
    fs::remove(link, error);
    require_written(error, link);
    return;
  }
  const fs::path target = fs::path("../products") / id / product(id, version).filename();
  if (fs::read_symlink(link, error) == target) return;
  const fs::path scratch = new_scratch_path();
  fs::create_symlink(target, scratch, error);
  require_written(error, link);
  move_into_place(scratch, link);
}

void ArchiveFolder::write(const fs::path& path, std::string_view text) const {
  const fs::path scratch = new_scratch_path();
  std::ofstream file(scratch, std::ios::binary);
  file << text << std::flush;
  require_written(error_unless(file.good()), path);
  require_written(sync_to_disk(scratch), path);
  move_into_place(scratch, path);
}

bool ArchiveFolder::publish(const fs::path& finished, const fs::path& path) {
  make_folder(path.parent_path());
  // Unlike a rename, a link cannot replace a version that another worker has published.
  std::error_code error;
  fs::create_hard_link(finished, path, error);
  if (error == std::errc::file_exists) return false;
  require_written(error, path);
  sync_to_disk(path.parent_path());
  return true;
}

std::map<std::string, std::string> ArchiveFolder::exclusions() const {
  std::map<std::string, std::string> found;
  for (const std::string& name : names_in(excluded())) {
    const std::string hash = name.substr(0, name.find('.'));
    // The names are sorted, so a withdrawal outranks a replacement.
    for (const char* const kind : {"replaced", "withdrawn"}) {
      if (is_hash(hash) && exclusion(hash, kind).filename() == name) found[hash] = kind;
    }
  }
  return found;
}

std::optional<fs::path> ArchiveFolder::kept_input(const std::string& hash) const {
  const fs::path folder = inputs() / hash;
  std::vector<std::string> names = names_in(folder);
  // No delivery's name starts with a dot.
  std::erase_if(names, [](const std::string& name) { return name.starts_with('.'); });
  if (names.empty()) return std::nullopt;
  if (names.size() > 1) {
    for (const std::string& name : names) {
      if (has_hash(folder / name, hash)) return folder / name;
    }
  }
  return folder / names[0];
}

bool ArchiveFolder::keep_input(const fs::path& path, const std::string& hash) const {
  const fs::path kept = inputs() / hash / path.filename();
  const fs::path scratch = new_scratch_path();
  std::error_code error;
  std::error_code ignored;
  fs::copy_file(path, scratch, error);
  if (error || !has_hash(scratch, hash)) {
    fs::remove(scratch, ignored);
    if (has_hash(path, hash)) require_written(error, kept);
    return false;
  }
  fs::last_write_time(scratch, fs::last_write_time(path, ignored), ignored);
  require_written(sync_to_disk(scratch), kept);
  move_into_place(scratch, kept);
  return true;
}

bool is_hash(std::string_view text) {
  return text.size() == 32 && text.find_first_not_of("0123456789abcdef") == std::string_view::npos;
}

bool has_hash(const fs::path& path, const std::string& hash) try {
  return fs::is_regular_file(path) && hash_file(path) == hash;
} catch (const InputError&) {
  return false;
} catch (const fs::filesystem_error&) {
  return false;
}

std::string read_text(const fs::path& path) {
  const detail::File file = detail::File::open(path);
  return file.read_some(0, file.size());
}

std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  const std::unique_ptr<DIR, int (*)(DIR*)> entries(opendir(folder.c_str()), closedir);
  while (entries) {
    errno = 0;
    const dirent* const entry = readdir(entries.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") names.emplace_back(name);
  }
  const std::error_code error(errno, std::generic_category());
  if (error && error != std::errc::no_such_file_or_directory &&
      error != std::errc::not_a_directory) {
    throw InputError(fmt::format("{}: cannot read: {}", folder.string(), error.message()));
  }
  std::sort(names.begin(), names.end());
  return names;
}

detail::File ArchiveFolder::lock(double wait_seconds) const {
  make_folder(root);
  const fs::path path = root / "lock";
  detail::File file(open(path.c_str(), O_CREAT | O_RDWR | O_CLOEXEC, 0666), path);
  require_written(error_unless(file.descriptor() >= 0), path);
  using Timer = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds poll_interval(50);  // flock has no timeout of its own.
  const auto start = Timer::now();
  while (flock(file.descriptor(), LOCK_EX | LOCK_NB) != 0) {
    const std::error_code error = error_unless(false);
    const bool busy = error == std::errc::operation_would_block;
    if (busy && std::chrono::duration<double>(Timer::now() - start).count() < wait_seconds) {
      std::this_thread::sleep_for(poll_interval);
      continue;
    }
    throw OutputError(
        busy ? fmt::format("{}: another run is at work here. Try later, or raise --wait.",
                           root.string())
             : fmt::format("{}: cannot lock: {}. Put the archive on a file system that has locks.",
                           path.string(), error.message()));
  }
  return file;
}

}  // namespace attitude::pipeline
