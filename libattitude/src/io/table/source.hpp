#pragma once

#include <cstdint>
#include <future>
#include <memory>
#include <string>
#include <vector>

#include "attitude/io/input.hpp"
#include "io/bytes/file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// An input that has been opened, whatever its format.
struct Source {
  Input input;
  /// Of the file as it is stored. A large file is hashed on another thread while it is read.
  std::shared_future<std::string> hash;
  std::shared_ptr<const File> file;  ///< Inflated, and if it is text, in UTF-8.
  std::string start;                 ///< Its first 4 KiB, by which its format is recognised.
  Tables tables;                     ///< Those of a FITS file, or what open_as_table() found.
  /// The hashing thread gives up once this is gone. It is destroyed before `hash`, so that the
  /// refusal of a large file need not wait for its hash.
  std::shared_ptr<bool> in_use = std::make_shared<bool>();
  std::uint64_t bytes_after_gzip = 0;  ///< Neither gzip data nor padding, and so not read.
  /// The paths of all the inputs of the call, if it has several.
  std::shared_ptr<const std::vector<std::filesystem::path>> all_inputs;

  /// Throws InputError if the file is missing, empty or damaged. Without `hashes_early`, no thread
  /// is started for the hash.
  static Source open(const Input& input, bool with_hash = true, bool hashes_early = true);

  /// Takes a file that is not FITS as one table of delimited text. Throws InputError if it is none.
  void open_as_table(TableUse use);
  /// The table that `hdu` names. Throws an InputError that lists the tables.
  const Table& table(const std::string& hdu) const;
};

}  // namespace attitude::detail
