#pragma once

#include "io/bytes/file.hpp"

namespace attitude::detail {

/// If the file is in a well-known format that is not read, such as bzip2 or HDF5, throws an
/// InputError that names the format and the way to use its contents.
void refuse_foreign_format(const File& file);

}  // namespace attitude::detail
