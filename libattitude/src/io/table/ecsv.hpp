// Astropy's Enhanced CSV: delimited text under a header of YAML in comments. The format is APE 6
// (from memory), and was checked against what astropy 5.2 writes.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/bytes/file.hpp"
#include "io/table/text_dialect.hpp"
#include "io/table/yaml.hpp"

namespace attitude::detail {

bool is_ecsv(const File& file);

/// The dialect that the header states. Throws InputError if the header is damaged.
TextDialect find_ecsv_dialect(const File& file, TableUse use);

/// Adds what the header's `meta` states to the dialect's keywords and columns, under the names
/// that FITS has for it. What cannot be followed becomes a diagnostic, or a unit that is refused.
void follow_ecsv_meta(const YamlNode& meta, const std::string& place, TextDialect& dialect);

/// The text of one element of a column that has `width` values in each row; empty for a null. It
/// may be a view of `made`. Throws UsageError for a cell with another number of values.
std::string_view ecsv_value(std::span<const std::string_view> cells, const CellSource& source,
                            std::size_t width, std::size_t element, std::string& made);

}  // namespace attitude::detail
