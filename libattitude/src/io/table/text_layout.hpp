#pragma once

#include "io/bytes/file.hpp"
#include "io/table/table.hpp"
#include "io/table/text_dialect.hpp"

namespace attitude::detail {

/// Finds the separator, the decimal mark, the header and the start of the data from the first 2,000
/// lines. Throws InputError if there is no table in them.
TextDialect find_dialect(const File& file, TableUse use);

}  // namespace attitude::detail
