#pragma once

#include <span>
#include <string>

#include "attitude/aspect/segments.hpp"

namespace attitude::pipeline {

/// What the page's scripts draw, as JSON of bounded size. It holds no text from any file.
std::string plot_data(const Track& track, const TimeSpan& window,
                      std::span<const Segment> segments);

}  // namespace attitude::pipeline
