// One source's rows, made fit to interpolate.
#pragma once

#include <optional>
#include <vector>

#include "attitude/orbit/orbit.hpp"

namespace attitude::detail {

/// Drops and reports rows without a position, sorts, and keeps one row at each time. Then it brings
/// them to ICRS and to `clock`. Throws as Orbit's constructor says.
void prepare_orbit_rows(OrbitRows& rows, const std::optional<Clock>& clock,
                        const EarthOrientation& earth, std::vector<Diagnostic>& found);

/// Keeps the rows with these numbers, in this order.
void keep_orbit_rows(OrbitRows& rows, const std::vector<std::size_t>& kept);
/// Of the rows at one time it keeps the first.
void sort_orbit_rows(OrbitRows& rows);

}  // namespace attitude::detail
