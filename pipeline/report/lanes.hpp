// The timeline above the plots: a lane for each kind of motion, for gaps, and for each flag.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "report/page_facts.hpp"

namespace attitude::pipeline {

/// One span, or several near each other that are drawn as one.
struct LaneMark {
  TimeSpan span;
  std::size_t count = 1;
  double seconds = 0.0;  ///< That its spans fill.
};

struct Lane {
  std::string_view name;
  std::size_t count = 0;  ///< Of spans.
  std::vector<LaneMark> marks;
};

/// In a lane with too many spans, the longest keep a mark each, and only the others are joined.
std::vector<Lane> lanes_of(const PageFacts& facts);

}  // namespace attitude::pipeline
