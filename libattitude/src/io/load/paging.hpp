// Goes through large inputs window by window, in memory that does not grow with their rows.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "io/load/open_inputs.hpp"

namespace attitude::detail {

/// Takes the track of a window, those of its samples that are its own, and how many samples of the
/// whole come before them. Several threads may call it at once.
using WindowVisitor = std::function<void(const Track&, std::span<const double>, std::size_t)>;

/// How many of `threads` may each work on a window, which takes them about 15 MB.
int threads_for_windows(int threads);

/// What load() gives, with a paged track (series/pages.hpp). Empty unless the inputs are large
/// tables in order of time, which may show only after some windows.
///
/// `begin` is first given a preview (see WindowReader) and the number of rows, and what it returns
/// sees every window. If the work must start again, so is `begin` called again.
std::optional<Dataset> try_windows(
    const std::shared_ptr<OpenInputs>& inputs,
    const std::function<WindowVisitor(const Dataset&, std::size_t)>& begin = {});

/// That if it can be had, and otherwise what load() gives.
Dataset load_in_windows(std::vector<Input> inputs, const LoadOptions& options);

/// Only LoadOptions::window and the rows around it. Empty if the inputs must be loaded whole.
std::optional<Dataset> load_one_window(const std::shared_ptr<OpenInputs>& inputs);

}  // namespace attitude::detail
