// Hashes that the archive keys its records with.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace attitude::detail {

/// XXH3-128, as hash_file() gives it.
std::string hash_text(std::string_view text);
/// XXH3-64, for checksums.
std::uint64_t short_hash(std::string_view bytes);

}  // namespace attitude::detail
