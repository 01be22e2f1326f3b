#pragma once

#include "io/formats/table/layout.hpp"

namespace attitude::detail {

/// Reads the rows into the library's conventions, and runs the self-check.
Contribution read_table(const Layout& layout, const LoadOptions& options,
                        ReadMode mode = ReadMode::whole);

/// The same with a RowSource in place of the rows. The table must outlive that. Throws
/// NeedsWholeInput for a table that cannot be read so.
Contribution open_table_rows(const Layout& layout, const LoadOptions& options);

}  // namespace attitude::detail
