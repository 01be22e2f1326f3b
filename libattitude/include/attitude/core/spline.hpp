// Cubic curves of rotations. Each is a product of powers of the steps between its keys, taken the
// shorter way, so it has no seam where angles wrap. For samples at uneven times, see Track.
#pragma once

#include <array>
#include <span>

#include "attitude/core/rotation.hpp"

namespace attitude {

/// The cardinal spline that meets keys[k] at `position` k, with continuous angular velocity. At a
/// key that velocity is (1 - tension) times the mean of the steps on either side, or of the one
/// step at an end: tension 0 is Catmull-Rom, and 1 stops at each key.
/// Throws UsageError for fewer than two keys, or a position outside them.
Rotation cardinal_spline(std::span<const Rotation> keys, double position, double tension = 0.0);

/// The cubic that meets the keys at t = 0, 1/3, 2/3 and 1.
Rotation cubic_through(const std::array<Rotation, 4>& keys, double t);

}  // namespace attitude
