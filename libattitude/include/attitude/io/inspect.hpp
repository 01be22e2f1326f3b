#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"

namespace attitude {

struct TableInfo {
  struct Column {
    std::string name;
    std::string format;
    std::string unit;
  };
  int hdu = 0;
  std::string name;
  std::size_t rows = 0;
  std::vector<Column> columns;
};

/// What a file holds, and either how it reads or why it does not.
struct Inspection {
  std::vector<TableInfo> tables;
  std::optional<Dataset> dataset;
  std::string problem;  ///< What load() would throw; empty if there is a dataset.
};

/// Throws only if the file cannot be opened at all, or an option is wrong.
Inspection inspect(const Input& input, const LoadOptions& options = {});

}  // namespace attitude
