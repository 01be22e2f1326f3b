// The PROVENANCE table of a product: rows of SECTION, KEY and VALUE.
#pragma once

#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "core/text.hpp"
#include "io/table/fits_writer.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// The name by which the track's instrument was given, or else its profile's, or else "custom".
std::string name_of_first_instrument(const Dataset& dataset);

/// Each row's section, key and value, in printable ASCII. `more` is added to the dataset's own
/// sections.
std::vector<std::vector<std::string>> provenance_rows(const Dataset& dataset, const Sections& more);
void write_provenance(FitsWriter& writer, const Dataset& dataset, const Sections& more,
                      const FitsHeader& keywords);

Sections read_provenance(const Table& table);

}  // namespace attitude::detail
