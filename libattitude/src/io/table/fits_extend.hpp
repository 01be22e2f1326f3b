#pragma once

#include <functional>
#include <span>
#include <vector>

#include "io/table/fits_table.hpp"
#include "io/table/fits_writer.hpp"

namespace attitude::detail {

/// Fills the new columns of a block of rows, from the fields that were read.
using FillAdded = std::function<void(const Block& block, std::span<char> bytes)>;

/// Copies the whole file that a binary table is in, with columns added at the end of its rows and
/// keywords at the end of its header. Every other byte of data, and every other card, stays.
/// Returns read()'s warnings.
Diagnostics copy_with_columns(const FitsTable& table, const File& output,
                              const std::vector<FitsColumn>& added, const FitsHeader& keywords,
                              std::span<const Field> fields, const ReadOptions& options,
                              const FillAdded& fill);

}  // namespace attitude::detail
