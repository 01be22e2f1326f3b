// The PROVENANCE table of a product: rows of SECTION, KEY and VALUE.
#pragma once

#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "core/text.hpp"
#include "io/table/fits_writer.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// `more` is added to the dataset's own sections.
void write_provenance(FitsWriter& writer, const Dataset& dataset, const Sections& more,
                      const FitsHeader& keywords);

Sections read_provenance(const Table& table);

}  // namespace attitude::detail
