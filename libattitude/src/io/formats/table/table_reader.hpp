#pragma once

#include "io/formats/table/layout.hpp"

namespace attitude::detail {

/// Reads the rows into the library's conventions, and runs the self-check.
Contribution read_table(const Layout& layout, const LoadOptions& options);

}  // namespace attitude::detail
