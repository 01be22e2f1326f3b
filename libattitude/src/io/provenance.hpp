// The PROVENANCE table of a product: rows of SECTION, KEY and VALUE.
#pragma once

#include <string>
#include <vector>

#include "attitude/io/load.hpp"
#include "io/fits_writer.hpp"
#include "io/table.hpp"

namespace attitude::detail {

/// `settings` are those of the product's rows; the dataset's own are added.
void write_provenance(FitsWriter& writer, const Dataset& dataset, const Settings& settings,
                      const FitsHeader& keywords);

/// The rows of one section.
Settings read_provenance(const Table& table, const std::string& section);

}  // namespace attitude::detail
