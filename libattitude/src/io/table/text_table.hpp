#pragma once

#include <memory>
#include <string>
#include <vector>

#include "io/bytes/file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// How a file of delimited text is laid out.
struct TextDialect {
  char separator = ',';
  bool decimal_comma = false;
  std::size_t first_line =
      0;  ///< Of the data, from 1. Each later line is a row, a comment or empty.
  std::size_t least_fields = 0;
  std::vector<std::string> header;  ///< As written, to recognise a repeat of it. May be empty.
  std::vector<Column> columns;
};

/// Finds the separator, the decimal mark, the header and the start of the data from the first 2,000
/// lines. Throws InputError if there is no table in them.
TextDialect find_dialect(const File& file, TableUse use);

std::unique_ptr<Table> open_text_table(const std::shared_ptr<const File>& file, TableUse use);

/// The file itself, or if it is UTF-16 its text as UTF-8, in a scratch file.
File as_utf8(File file);

}  // namespace attitude::detail
