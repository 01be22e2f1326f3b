// The functions of attitude/series/compose.hpp, for tracks with the account of where they came
// from. The result lists the inputs, kernels and warnings of its parts, those of the left first. It
// has the left one's profile, whose `description` then says how it was composed.
#pragma once

#include <string_view>

#include "attitude/io/load.hpp"
#include "attitude/series/compose.hpp"

namespace attitude {

Dataset between(const Dataset& dataset, double start, double stop);
Dataset compose(const Dataset& sky_from_body, const Rotation& body_from_part,
                std::string_view part = {});
Dataset compose(const Rotation& frame_from_sky, const Dataset& sky_from_body,
                std::string_view frame = unnamed_frame);
Dataset compose(const Dataset& sky_from_bus, const Dataset& bus_from_gimbal,
                Angle tolerance = usual_sampling_tolerance);
Dataset inverse(const Dataset& sky_from_body, Angle tolerance = usual_sampling_tolerance);

inline Dataset operator*(const Dataset& left, const Dataset& right) { return compose(left, right); }
inline Dataset operator*(const Dataset& left, const Rotation& right) {
  return compose(left, right);
}
inline Dataset operator*(const Rotation& left, const Dataset& right) {
  return compose(left, right);
}

}  // namespace attitude
