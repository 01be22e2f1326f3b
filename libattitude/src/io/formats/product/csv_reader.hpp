#pragma once

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Whether the first line is a header that we write.
bool has_csv_product_header(const Source& source);
/// Whether it also has quaternions, matrices or angles among its columns.
bool is_csv_product(const Source& source);

/// Reads our own CSV with its flags and errors, and recovers its clock and its instrument from its
/// columns. If the user names the columns, it is read as any other table.
Contribution read_csv_product(const ReadJob& job);

}  // namespace attitude::detail
