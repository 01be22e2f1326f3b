// The error of an attitude at even steps, from which its stability is measured.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "attitude/aspect/stability.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

struct PointingErrors {
  /// Throws as measure_stability() says.
  PointingErrors(const Track& track, std::span<const TimeSpan> wanted,
                 const StabilityOptions& options);

  std::string reference;
  std::vector<TimeSpan> spans;
  double step = 0.0;
  /// The turn from the reference to the attitude, on the body's axes. Its part across the boresight
  /// is exactly the boresight's error, however large the turn about the boresight is.
  std::vector<Eigen::Vector3d> arcsec;
  std::vector<Run> runs;                     ///< Of those, between the gaps.
  std::optional<Eigen::Vector3d> boresight;  ///< On the body's axes.
};

}  // namespace attitude::detail
