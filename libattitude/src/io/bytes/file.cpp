#include "io/bytes/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <system_error>
#include <vector>

#include "attitude/core/error.hpp"
#include "core/watch.hpp"
#include "io/bytes/hashes.hpp"
#include "io/bytes/limits.hpp"

namespace attitude::detail {
namespace {

// The readers go back and forth in a file, which a pipe does not allow.
File copy_of_pipe(const File& pipe) {
  File copy = File::scratch();
  std::vector<char> buffer(copy_bytes);
  for (std::uint64_t offset = 0;;) {
    check_in();
    const ssize_t got = ::read(pipe.descriptor(), buffer.data(), buffer.size());
    if (got == 0) break;
    if (got < 0 && errno == EINTR) continue;
    if (got < 0)
      throw InputError(fmt::format("{}: cannot read: {}", pipe.name(), last_system_error()));
    copy.write(offset, std::span(buffer).first(got));
    offset += got;
    if (offset > most_unpacked_bytes)
      throw InputError(fmt::format("{}: the pipe holds over {} GiB; give a file", pipe.name(),
                                   most_unpacked_bytes >> 30U));
  }
  copy.set_name(pipe.name());
  return copy;
}

}  // namespace

std::string last_system_error() { return std::generic_category().message(errno); }

File File::open(const std::filesystem::path& path) {
  // Without O_NONBLOCK, a named pipe that nobody writes to would hang here.
  File file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK), path.string());
  struct stat status {};
  if (file.descriptor_ < 0 || fstat(file.descriptor_, &status) != 0) {
    throw InputError(fmt::format("{}: cannot open it: {}. Check the path{}.", file.name_,
                                 last_system_error(),
                                 errno == EACCES ? " and its permissions" : ""));
  }
  fcntl(file.descriptor_, F_SETFL, 0);  // From here on, reads may wait.
  if (S_ISFIFO(status.st_mode)) return copy_of_pipe(file);
  if (!S_ISREG(status.st_mode)) {
    throw InputError(fmt::format("{}: this is a {}; name a file", file.name_,
                                 S_ISDIR(status.st_mode) ? "folder" : "device or socket"));
  }
  return file;
}

File File::scratch() {
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  std::string path = folder + "/attitude-XXXXXX";
  File file(mkostemp(path.data(), O_CLOEXEC), fmt::format("a scratch file in {}", folder));
  if (file.descriptor_ < 0) {
    throw OutputError(fmt::format("cannot make {}: {}. Set TMPDIR to a writable folder.",
                                  file.name_, last_system_error()));
  }
  unlink(path.c_str());
  return file;
}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(name_, other.name_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

File File::duplicate() const {
  File copy(fcntl(descriptor_, F_DUPFD_CLOEXEC, 0), name_);
  if (copy.descriptor_ < 0)
    throw InputError(fmt::format("{}: cannot read: {}", name_, last_system_error()));
  return copy;
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) {
    throw InputError(fmt::format("{}: cannot read: {}", name_, last_system_error()));
  }
  return status.st_size;
}

void File::read(std::uint64_t offset, std::span<char> bytes) const {
  while (!bytes.empty()) {
    check_in();
    const ssize_t got = pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) {
      throw InputError(fmt::format(
          "{}: cannot read at byte {}: {}", name_, offset,
          got == 0 ? "the file has shrunk; try again when it is complete" : last_system_error()));
    }
    bytes = bytes.subspan(got);
    offset += got;
  }
}

std::string File::read_some(std::uint64_t offset, std::size_t count) const {
  const std::uint64_t end = size();
  std::string bytes(std::min<std::uint64_t>(count, end - std::min(end, offset)), '\0');
  read(offset, bytes);
  return bytes;
}

void File::write(std::uint64_t offset, std::span<const char> bytes) const {
  while (!bytes.empty()) {
    check_in();
    const ssize_t put = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (put < 0 && errno == EINTR) continue;
    if (put <= 0) {
      throw OutputError(
          fmt::format("{}: cannot write: {}. Free some space, or choose another place.", name_,
                      last_system_error()));
    }
    bytes = bytes.subspan(put);
    offset += put;
  }
}

std::uint64_t short_hash(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

std::string hash_text(std::string_view text) {
  const XXH128_hash_t hash = XXH3_128bits(text.data(), text.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string content_hash(const File& file, const std::function<bool()>& is_wanted) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(),
                                                                       XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_128bits_reset(state.get());
  std::vector<char> buffer(copy_bytes);
  const std::uint64_t size = file.size();
  for (std::uint64_t offset = 0; offset < size; offset += buffer.size()) {
    if (is_wanted && !is_wanted()) return {};
    const auto block =
        std::span(buffer).first(std::min<std::uint64_t>(buffer.size(), size - offset));
    file.read(offset, block);
    XXH3_128bits_update(state.get(), block.data(), block.size());
  }
  const XXH128_hash_t hash = XXH3_128bits_digest(state.get());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace attitude::detail
