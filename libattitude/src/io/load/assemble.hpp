#pragma once

#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Brings the inputs to one clock and one frame, then cleans and merges them and makes the track.
Dataset assemble(std::vector<Contribution> inputs, const LoadOptions& options);
Dataset assemble(Contribution input, const LoadOptions& options);

}  // namespace attitude::detail
