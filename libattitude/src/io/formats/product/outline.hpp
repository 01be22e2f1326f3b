// What can be told of a FITS product without reading its rows.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "attitude/series/time_span.hpp"

namespace attitude::detail {

struct ProductOutline {
  std::string written;  ///< UTC, in ISO 8601.
  std::size_t rows = 0;
  bool has_quaternions = false;
  std::vector<TimeSpan> gtis;
};

/// Throws InputError.
ProductOutline read_product_outline(const std::filesystem::path& product);

/// A choice of ProductOptions::columns in its one spelling and order, which is empty for the usual
/// columns. Throws UsageError for an unknown name, and for a column that needs a target.
std::vector<std::string> canonical_columns(const std::vector<std::string>& names);

}  // namespace attitude::detail
