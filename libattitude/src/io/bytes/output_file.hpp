#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// Throws UsageError if `path` is one of `inputs`, by any name.
void refuse_input_as_output(const std::filesystem::path& path,
                            const std::vector<std::filesystem::path>& inputs);

/// Throws unless `path` can become an output: it must not be one of `inputs`, and may exist only
/// as a regular file and with `overwrite`.
void check_output_path(const std::filesystem::path& path, bool overwrite,
                       const std::vector<std::filesystem::path>& inputs);

/// Whether the ending of the name, such as .parquet, stands for a format other than FITS.
bool ending_is_not_fits(const std::filesystem::path& path);

/// Removes the temporary name of an output that is being written. A signal handler may call it.
void remove_unfinished_output() noexcept;

/// An output that appears whole or not at all. It is written beside its final place, synced, and
/// then renamed. Where the file system allows, it has no name until then, so that even a kill
/// leaves nothing behind.
class OutputFile {
 public:
  OutputFile(const std::filesystem::path& path, bool overwrite);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  const File& file() const { return file_; }
  /// Throws OutputError if the file system has less room than this.
  void require_space(double bytes) const;
  /// Syncs the file and gives it its final name. Without this call, destruction discards it.
  void commit();

 private:
  void set_named(bool named);
  [[noreturn]] void fail(std::string_view action) const;

  std::filesystem::path path_;
  std::filesystem::path folder_;
  std::filesystem::path temporary_;
  bool overwrite_;
  bool named_ = false;
  File file_;
};

}  // namespace attitude::detail
