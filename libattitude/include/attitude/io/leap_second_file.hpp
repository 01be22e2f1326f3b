#pragma once

#include <filesystem>

#include "attitude/sky/leap_seconds.hpp"

namespace attitude {

/// The built-in leap seconds, with the later ones in a file: IANA's leap-seconds.list or the IERS's
/// Leap_Second.dat. Throws UsageError for a file that is neither, or that contradicts the past.
LeapSeconds read_leap_seconds(const std::filesystem::path& path);

/// From the file that the environment variable ATTITUDE_LEAP_SECONDS names, or else the built-in
/// ones.
LeapSeconds default_leap_seconds();

}  // namespace attitude
