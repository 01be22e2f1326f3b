// Comparing one row's quaternion with the angles that the file gives beside it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/core/rotation.hpp"
#include "attitude/series/self_check.hpp"

namespace attitude::detail {

/// Whether row `i` has all its angles.
bool has_angles(const OwnAngles& angles, std::size_t i);

/// The attitude that the angles of row `i` give, if they give one.
std::optional<Rotation> attitude_from_angles(const OwnAngles& angles, std::size_t i,
                                             const std::optional<Instrument>& instrument);

/// How far, in arcsec, `q` is from the angles of row `i`: the angle between the two attitudes, or
/// for axes the larger of their separations.
double disagreement(const Quaternion& q, const OwnAngles& angles, std::size_t i,
                    const std::optional<Instrument>& instrument);

/// Up to 500 of the rows that can be compared, evenly spread.
std::vector<std::size_t> rows_to_search(const Telemetry& telemetry, const OwnAngles& angles,
                                        double norm_tolerance);

/// The disagreement of each of `rows`, were the table read as `reading` says.
std::vector<double> disagreements_under(const Reading& reading, const Telemetry& telemetry,
                                        const OwnAngles& angles, const SelfCheckOptions& options,
                                        std::span<const std::size_t> rows);

/// Throws UsageError unless the arguments fit each other.
void check_own_angles(const Telemetry& telemetry, const OwnAngles& angles);

}  // namespace attitude::detail
