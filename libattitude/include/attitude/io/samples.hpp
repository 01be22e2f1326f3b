#pragma once

#include <optional>
#include <span>

#include "attitude/io/load.hpp"

namespace attitude {

/// Samples in memory, as a mission stores them.
struct Samples {
  std::span<const double> times = {};        ///< On the profile's clock, in its unit.
  std::span<const double> quaternions = {};  ///< 4 a time, in the profile's order and direction.
  std::span<const double> rates = {};        ///< None, or 3 a time: body frame, rad/s.
};

/// The clock that the options' profile and settings state, if any. Throws ConventionError for an
/// epoch without a time scale.
std::optional<Clock> stated_clock(const LoadOptions& options);

/// As load(), for samples that are in no file. There is no header and no self-check, so the profile
/// or the settings must state the order and the direction; if not, it throws ConventionError.
Dataset load_samples(const Samples& samples, const LoadOptions& options);

}  // namespace attitude
