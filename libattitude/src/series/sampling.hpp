// Turns an attitude that is known at every time, but is no slerp, into samples that slerp follows.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "attitude/core/quaternion.hpp"

namespace attitude::detail {

inline constexpr double usual_sampling_arcsec = 0.001;
/// No attitude is given more samples than this.
inline constexpr std::size_t most_made_samples = 200'000'000;

/// Fills in a unit quaternion, of either sign, for each of some times that are in order.
using AttitudeAt = std::function<void(std::span<const double> times, std::span<Quaternion> found)>;

struct MadeSamples {
  std::vector<double> times;
  std::vector<Quaternion> quaternions;
  /// In arcsec: how far slerp was found to stray in the steps beside each sample. That is within
  /// the tolerance, except in a step that is too short to divide.
  std::vector<float> errors;
};

/// Appends samples at the knots, and between them as many more as keep slerp within the tolerance.
/// The knots are in order and apart. Between two of them the attitude must be smooth, and none of
/// the rotations that it is made of may turn by more than a quarter turn. The samples between two
/// knots depend on nothing else. Throws InputError beyond `most_made_samples`.
void sample_to_tolerance(std::span<const double> knots, const AttitudeAt& attitude,
                         double tolerance_arcsec, MadeSamples& made);

}  // namespace attitude::detail
