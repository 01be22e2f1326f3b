// Tracks made from other tracks. Each result is an ordinary Track, which keeps the clock, flags,
// errors and keywords of its parts, and has an answer where all of them have one. For a result that
// can be written as a product, use the same functions on a Dataset, in attitude/io/compose.hpp.
#pragma once

#include <string_view>

#include "attitude/core/angle.hpp"
#include "attitude/core/rotation.hpp"
#include "attitude/series/track.hpp"

namespace attitude {

/// The frame of a result whose frame has no name. Such a track has no sky angles.
inline constexpr std::string_view unnamed_frame = "UNNAMED";

/// How closely the samples of a composed track follow the exact result, unless the caller chooses.
inline constexpr Angle usual_sampling_tolerance = 0.001_arcsec;

/// The same answers, bit for bit, from `start` to `stop` with both included, and none at other
/// times. Either may be infinite. Its series() also holds the samples on each side that those
/// answers depend on, and keeps the cleaning report of the whole. Throws UsageError unless
/// start <= stop, and InputError if the track has no answer in that time.
Track between(const Track& track, double start, double stop);

/// sky_from_body * body_from_part: the attitude of a part that is fixed to the body. It is exact,
/// and keeps the track's method and instrument, whose axes are then those of the part. `part`
/// becomes the name of the result's body.
Track compose(const Track& sky_from_body, const Rotation& body_from_part,
              std::string_view part = {});

/// frame_from_sky * sky_from_body: the same body against another frame, which is called `frame`.
/// It is exact. Nothing but that name can say where the rotation leads, so the result has sky
/// angles only if `frame` is "ICRS", as it is for a correction on the sky.
Track compose(const Rotation& frame_from_sky, const Track& sky_from_body,
              std::string_view frame = unnamed_frame);

/// sky_from_bus * bus_from_gimbal. The result has the clock, frame, instrument and keywords of the
/// left track, and the body of the right one, whose times are converted if its clock is another.
/// Times that have no epoch are taken to be on the other track's clock. An answer has the flags of
/// both, and the sum of their errors.
///
/// The product is sampled so that slerp follows it within `tolerance`, and the errors include what
/// that leaves. Throws ConventionError if the left names its body and the right one's frame has
/// another name, InputError if they have no time in common, and UsageError unless the tolerance is
/// finite and at least 1e-6 arcsec.
Track compose(const Track& sky_from_bus, const Track& bus_from_gimbal,
              Angle tolerance = usual_sampling_tolerance);

/// body_from_sky. The names of the frame and the body change places. It is sampled as a product is,
/// but where the track follows slerp, its inverse does too and is exact.
Track inverse(const Track& sky_from_body, Angle tolerance = usual_sampling_tolerance);

inline Track operator*(const Track& left, const Track& right) { return compose(left, right); }
inline Track operator*(const Track& left, const Rotation& right) { return compose(left, right); }
inline Track operator*(const Rotation& left, const Track& right) { return compose(left, right); }

}  // namespace attitude
