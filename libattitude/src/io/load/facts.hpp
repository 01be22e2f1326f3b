#pragma once

#include <span>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Gives the inputs the names that the settings state, and warns of what is in doubt about their
/// aberration and about the instruments' roll. It comes before the merge, which compares the facts.
void settle_facts(std::span<Contribution> inputs, const LoadOptions& options);

}  // namespace attitude::detail
