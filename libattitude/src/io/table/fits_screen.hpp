#pragma once

#include <cstdint>

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// Throws InputError if the header at byte `start` has damage that would crash or stall CFITSIO.
/// CFITSIO reports other faults itself. `hdu` is for the message.
void screen_header(const File& file, std::uint64_t start, int hdu);

}  // namespace attitude::detail
