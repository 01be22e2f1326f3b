#pragma once

#include <cstdint>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// As inflated(file). `ignored` becomes the number of bytes after the gzip data that are neither
/// gzip data nor padding.
File inflated(File file, std::uint64_t& ignored);

}  // namespace attitude::detail
