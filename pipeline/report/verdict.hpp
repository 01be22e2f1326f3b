// From measures of quality to what a person is told.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace attitude::pipeline {

using Measures = std::map<std::string, double>;

/// Each limit that can be set, with its largest value. It is named "min_" or "max_" and its
/// measure.
const Measures& quality_limits();
Measures default_limits();

/// A sentence for each limit that is passed.
std::vector<std::string> limits_passed(const Measures& quality, const Measures& limits);

struct Verdict {
  enum class Level { attention, remarks, good };

  std::vector<std::string> attention;  ///< The limits that are passed.
  std::vector<std::string> remarks;    ///< Whatever is wrong with the telemetry, however little.

  static Verdict of(const Measures& quality, const Measures& limits);
  Level level() const;
  std::vector<std::string> reasons() const;
};

std::string_view to_string(Verdict::Level level);
std::string_view headline_of(Verdict::Level level);

}  // namespace attitude::pipeline
