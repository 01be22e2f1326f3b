#pragma once

#include <memory>

#include "io/bytes/file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Delimited text or ECSV. Each read() of the table returns `doubts` among its diagnostics.
std::unique_ptr<Table> open_text_table(const std::shared_ptr<const File>& file, TableUse use,
                                       Diagnostics doubts = {});

/// The file itself, or if it is UTF-16 its text as UTF-8, in a scratch file.
File as_utf8(File file);

}  // namespace attitude::detail
