#pragma once

#include <cstddef>

#include "aspect/pointing_errors.hpp"

namespace attitude::detail {

/// From the segments of `length` errors that fit between the gaps.
JitterSpectrum welch_spectrum(const PointingErrors& errors, std::size_t length);

}  // namespace attitude::detail
