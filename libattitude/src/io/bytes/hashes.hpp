// Hashes that the archive keys its records with.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace attitude::detail {

/// XXH3-128, as hash_file() gives it.
std::string hash_text(std::string_view text);

/// A hash of the rows of every table except PROVENANCE, without the headers. It is equal for
/// products that hold the same data. Throws InputError.
std::string hash_product_data(const std::filesystem::path& product);

}  // namespace attitude::detail
