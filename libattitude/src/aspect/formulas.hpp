// How each quantity is computed. Angles are in degrees, and lengths in km.
#pragma once

#include <vector>

#include "aspect/scene.hpp"

namespace attitude::detail::formula {

// From the attitude alone, in angles.cpp.
std::vector<double> off_axis(const Scene& scene);
std::vector<double> phi(const Scene& scene);
std::vector<double> sun_angle(const Scene& scene);
std::vector<double> moon_angle(const Scene& scene);
std::vector<double> euler(const Scene& scene);

// With the orbit, in surroundings.cpp.
std::vector<double> position(const Scene& scene);
std::vector<double> velocity(const Scene& scene);
std::vector<double> latitude(const Scene& scene);
std::vector<double> longitude(const Scene& scene);
std::vector<double> altitude(const Scene& scene);
std::vector<double> elevation(const Scene& scene);
std::vector<double> bright_earth(const Scene& scene);
std::vector<double> zenith(const Scene& scene);
std::vector<double> ram_angle(const Scene& scene);
std::vector<double> sunlit(const Scene& scene);
std::vector<double> target_elevation(const Scene& scene);
std::vector<double> target_zenith(const Scene& scene);
std::vector<double> ground_latitude(const Scene& scene);
std::vector<double> ground_longitude(const Scene& scene);
std::vector<double> in_region(const Scene& scene);

}  // namespace attitude::detail::formula
