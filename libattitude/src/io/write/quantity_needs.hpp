// What the quantities of an output need, fetched once it is known that they do.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/aspect/quantities.hpp"
#include "attitude/io/load.hpp"
#include "core/text.hpp"

namespace attitude::detail {

std::vector<GroundRegion> read_regions(std::span<const std::filesystem::path> paths);
/// A section for each, with its path and its corners.
Sections region_sections(std::span<const std::filesystem::path> paths,
                         std::span<const GroundRegion> regions);

/// The dataset, with its own positions as its orbit if it has none and a quantity needs one. What
/// reading them finds is added to `found`.
Dataset ready_for(const Dataset& dataset, std::span<const Quantity* const> quantities,
                  const QuantityInputs& inputs, std::vector<Diagnostic>& found);

/// Says how far off the quantities' places on the ground can be, if they lack an IERS file and no
/// warning says so.
std::optional<std::string> ground_note(const Dataset& dataset,
                                       std::span<const Quantity* const> quantities);

}  // namespace attitude::detail
