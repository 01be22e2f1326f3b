// The steady pointings within some good times, as a table and as good times of their own.
#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "attitude/aspect/segments.hpp"
#include "attitude/io/selection.hpp"

namespace attitude {

/// The PNTFMT that this version writes.
inline constexpr int pointings_format = 1;

/// The part of the good times in each steady pointing that has one, in order. A pointing ends at a
/// slew or at a gap in the attitude, but not where the good times are interrupted.
std::vector<GoodTimes> split_by_pointing(const Dataset& dataset, const GoodTimes& good,
                                         const SteadyOptions& steady = {});

/// Writes a row for each of those parts, and returns their number. A name that ends in .csv gets
/// CSV, and any other FITS. The file appears whole or not at all. Throws OutputError.
std::size_t write_pointings(const Dataset& dataset, const GoodTimes& good,
                            const std::filesystem::path& path, const SteadyOptions& steady = {},
                            bool overwrite = false);

}  // namespace attitude
