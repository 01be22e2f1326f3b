// Hashes that the archive keys its records with.
#pragma once

#include <string>
#include <string_view>

namespace attitude::detail {

/// XXH3-128, as hash_file() gives it.
std::string hash_text(std::string_view text);

}  // namespace attitude::detail
