// Files, opened directly through the operating system. No library gets to see a path, because
// CFITSIO would interpret brackets, a leading dash or ftp:// in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <utility>

namespace attitude::detail {

/// The size of the buffer through which a file is copied. It fits a second-level cache.
inline constexpr std::size_t copy_bytes = std::size_t{1} << 18U;

/// An open file. Reads and writes state their offset, so threads can share it.
class File {
 public:
  /// Opens a file to read. A pipe is first copied to a scratch file. Throws InputError.
  static File open(const std::filesystem::path& path);
  /// A file in the temporary folder that has no name, and so vanishes however the program ends.
  static File scratch();

  File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
  File(File&& other) noexcept
      : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}
  File& operator=(File&& other) noexcept;
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  /// A second handle, which stays open on its own. Throws InputError.
  File duplicate() const;

  int descriptor() const { return descriptor_; }
  /// How messages name it.
  const std::string& name() const { return name_; }
  void set_name(std::string name) { name_ = std::move(name); }
  std::uint64_t size() const;

  /// Fills `bytes`, or throws InputError.
  void read(std::uint64_t offset, std::span<char> bytes) const;
  /// Up to `count` bytes, fewer at the end of the file.
  std::string read_some(std::uint64_t offset, std::size_t count) const;
  /// Throws OutputError.
  void write(std::uint64_t offset, std::span<const char> bytes) const;

 private:
  int descriptor_;
  std::string name_;
};

/// The system's words for the current errno.
std::string last_system_error();

/// XXH3-128 of the contents, in 32 hexadecimal digits, as `xxh128sum` prints it.
/// It asks `is_wanted` before each block, and returns empty text as soon as that returns false.
std::string content_hash(const File& file, const std::function<bool()>& is_wanted = {});

/// The file itself, or if it is gzipped its contents, in a scratch file.
File inflated(File file);

}  // namespace attitude::detail
