#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace attitude {

/// XXH3-128 of the file as it is stored, as `xxh128sum` prints it. Throws InputError.
std::string hash_file(const std::filesystem::path& path);

/// What is wrong with a product's FITS checksums, a message for each HDU; empty if all are right.
/// Throws InputError if the file is not FITS, or is cut short.
std::vector<std::string> verify_checksums(const std::filesystem::path& product);

}  // namespace attitude
