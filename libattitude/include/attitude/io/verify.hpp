#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace attitude {

/// XXH3-128 of the file as it is stored, as `xxh128sum` prints it. Throws InputError.
std::string hash_file(const std::filesystem::path& path);
/// The same of text.
std::string hash_text(std::string_view text);

/// A hash of a product's data: the rows of every table but PROVENANCE, without the headers. It is
/// equal for products that hold the same data. Throws InputError.
std::string hash_product_data(const std::filesystem::path& product);

/// What is wrong with a product's FITS checksums, a message for each HDU; empty if all are right.
/// Throws InputError if the file is not FITS, or is cut short.
std::vector<std::string> verify_checksums(const std::filesystem::path& product);

}  // namespace attitude
