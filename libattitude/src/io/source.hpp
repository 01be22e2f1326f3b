#pragma once

#include <memory>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/file.hpp"
#include "io/table.hpp"

namespace attitude::detail {

/// An input that has been opened.
struct Source {
  Input input;
  std::string hash;
  std::shared_ptr<const File> file;  ///< Inflated.
  Tables tables;

  /// Throws InputError if the file is missing, damaged, or of no format that we read.
  static Source open(const Input& input);
};

/// What one input contributes.
struct Delivery {
  std::vector<Telemetry> parts;
  InputReport report;
  std::vector<std::string> warnings;
  std::string calendar_warning;
  std::vector<NamedInstrument> further_instruments;  ///< Those of a product.
  bool has_aberration = false;  ///< Its quaternions were corrected by other software.
};

/// Reads and self-checks the input.
Delivery read_source(const Source& source, const LoadOptions& options);

/// Cleans and merges.
Dataset assemble(std::vector<Delivery> deliveries, const LoadOptions& options);

}  // namespace attitude::detail
