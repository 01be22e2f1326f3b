#pragma once

#include <future>
#include <memory>
#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/bytes/file.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// An input that has been opened.
struct Source {
  Input input;
  /// Of the file as it is stored. A large one is hashed while it is read.
  std::shared_future<std::string> hash;
  std::shared_ptr<const File> file;  ///< Inflated, and if it is text, UTF-8.
  Tables tables;                     ///< None in an AEM.
  /// It ends before `hash` does, so that a refusal need not wait for that.
  std::shared_ptr<bool> in_use = std::make_shared<bool>();

  /// Opens the tables of a FITS file, and no others. Throws InputError if it is missing or damaged.
  static Source open(const Input& input, bool with_hash = true);
  /// The same, and takes any text but an AEM as a table.
  static Source open_any(const Input& input, TableUse use = TableUse::attitude);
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

/// Reads and self-checks the input. The options have been resolved.
Delivery read_source(const Source& source, const LoadOptions& options);

/// Converts the times to the clock of the earliest part, and says which were. Parts without a clock
/// stay.
std::vector<std::string> bring_to_one_clock(std::vector<Telemetry>& parts);
/// Turns an attitude in a frame of date into ICRS. Any other frame stays.
void bring_to_icrs(Telemetry& part);

/// With the leap seconds filled in. A wrong setting is refused here, before any file is read.
LoadOptions resolved(LoadOptions options);

/// Cleans and merges.
Dataset assemble(std::vector<Delivery> deliveries, const LoadOptions& options);

}  // namespace attitude::detail
