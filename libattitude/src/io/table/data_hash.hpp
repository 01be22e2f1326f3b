#pragma once

#include <filesystem>
#include <string>

namespace attitude::detail {

/// A hash of the rows of every table except PROVENANCE, without the headers. It is equal for
/// products that hold the same data. Throws InputError.
std::string hash_product_data(const std::filesystem::path& product);

}  // namespace attitude::detail
