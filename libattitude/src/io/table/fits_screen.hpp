#pragma once

#include <cstdint>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// Refuses a header that CFITSIO cannot safely be given. Other faults are left to it to report.
void screen_header(const File& file, std::uint64_t start, int hdu);

}  // namespace attitude::detail
