#pragma once

#include <filesystem>
#include <vector>

#include "attitude/aspect/stability.hpp"
#include "attitude/io/selection.hpp"

namespace attitude {

/// The STABFMT that this version writes.
inline constexpr int stability_format = 1;

/// Writes the errors, the spectrum, the times that were used and the provenance as FITS, whole or
/// not at all. `commanded` are the inputs of any commanded attitude. Throws OutputError.
void write_stability(const Dataset& dataset, const GoodTimes& good, const Stability& stability,
                     const std::filesystem::path& path, bool overwrite = false,
                     const std::vector<InputReport>& commanded = {});

}  // namespace attitude
