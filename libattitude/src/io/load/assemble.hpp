#pragma once

#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// Brings the inputs to one clock and one frame, then cleans and merges them and makes the track.
/// If `prepared` is given, that is the track, and the inputs need only some of their rows.
Dataset assemble(std::vector<Contribution> inputs, const LoadOptions& options,
                 const Track* prepared = nullptr);
Dataset assemble(Contribution input, const LoadOptions& options);
/// The same, but the track keeps its answers outside `options.window`.
Dataset assemble_uncut(std::vector<Contribution> inputs, const LoadOptions& options,
                       const Track* prepared = nullptr);

/// Makes the dataset's `warnings` and `calendar_warning` from its diagnostics.
void word_diagnostics(Dataset& dataset);

}  // namespace attitude::detail
