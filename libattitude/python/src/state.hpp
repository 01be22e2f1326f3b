// Datasets and clocks as bytes, for pickle. They are for one version on one kind of machine.
#pragma once

#include <string>
#include <string_view>

#include "attitude/io/load.hpp"

namespace attitude::python {

/// The dataset must be as it was loaded: another instrument would hide its realignments' gaps.
std::string state_of(const Dataset& dataset);
std::string state_of(const Clock& clock);

/// Both throw InputError for another version's bytes.
Dataset dataset_from_state(std::string_view state);
Clock clock_from_state(std::string_view state);
std::string state_of(const LoadedOrbit& loaded);
LoadedOrbit orbit_from_state(std::string_view state);

}  // namespace attitude::python
