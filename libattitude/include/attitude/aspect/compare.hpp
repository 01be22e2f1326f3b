#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "attitude/series/track.hpp"

namespace attitude {

/// The sizes of a difference, without sign, over the times that were compared.
struct DifferenceSizes {
  double median_arcsec = 0.0;
  double p95_arcsec = 0.0;
  double worst_arcsec = 0.0;
  double worst_time = 0.0;
};

/// Constants for which B(t + time_shift) = sky_rotation * A(t) * body_rotation.
struct ConstantDifference {
  std::optional<Rotation> body_rotation;
  std::optional<Rotation> sky_rotation;
  std::optional<double> time_shift;  ///< Seconds by which B's times are later.
  double residual_arcsec = 0.0;      ///< The mean difference that is left.
};

/// Times are on A's clock.
struct Comparison {
  /// How many times were compared. With none, the sizes mean nothing.
  std::size_t times_compared = 0;
  DifferenceSizes attitude;                  ///< The angle of the rotation from A to B.
  std::array<DifferenceSizes, 3> body_axes;  ///< Its parts about X, Y and Z.
  /// Between the pointings, if both have them. Unlike the above, they show a change of alignment.
  std::optional<DifferenceSizes> boresight;
  std::optional<DifferenceSizes> roll;  ///< The turn about the boresight.

  std::vector<TimeSpan> in_both;
  std::vector<TimeSpan> only_in_a;
  std::vector<TimeSpan> only_in_b;

  /// Set if it takes away at least nine tenths of the mean difference in attitude.
  std::optional<ConstantDifference> explanation;

  /// The largest difference of any kind, in arcsec; NaN if no time was compared.
  double worst_arcsec() const;
};

struct CompareOptions {
  bool explain = true;  ///< Whether to look for a constant rotation or time shift.
};

/// Compares at every sample of either track at which both have an answer, so that the coarser
/// one's interpolation error is part of the result. Clocks may differ by a constant.
/// Throws InputError if the frames differ, or the clocks by more than a constant.
Comparison compare(const Track& a, const Track& b, const CompareOptions& options = {});

}  // namespace attitude
