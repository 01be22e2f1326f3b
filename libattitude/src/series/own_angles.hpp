// Comparing one row's quaternion with the angles that the file gives beside it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/core/rotation.hpp"
#include "attitude/series/self_check.hpp"
#include "series/kernels.hpp"

namespace attitude::detail {

/// Whether row `i` has all its angles.
bool has_angles(const OwnAngles& angles, std::size_t i);

/// The attitude that the angles of row `i` give, if they give one.
std::optional<Rotation> attitude_from_angles(const OwnAngles& angles, std::size_t i,
                                             const std::optional<Instrument>& instrument);

/// How far, in arcsec, quaternions are from the angles of their rows: the angle between the two
/// attitudes, or for axes the larger of their separations. It works a block at a time.
class Disagreements {
 public:
  Disagreements(const OwnAngles& angles, const std::optional<Instrument>& instrument);

  /// At most `most_kernel_rows`, one quaternion for each. NaN or an infinity gives NaN.
  std::span<const double> of(std::span<const Quaternion> quaternions,
                             std::span<const std::size_t> rows);

 private:
  const OwnAngles& angles_;
  const std::optional<Instrument>& instrument_;
  const Kernels& kernels_ = kernels_for({});
  StatedRows stated_{};
  KernelColumn<double> apart_{};
};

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
