#include "attitude/sky/leap_seconds.hpp"

#include <erfa.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// Asks eraDat for TAI - UTC on each 1 January and 1 July, the only days on which it has changed
// since 1972. For years long after its release ERFA returns a warning, but still gives its last
// value.
std::vector<LeapSeconds::Step> steps_known_to_erfa() {
  std::vector<LeapSeconds::Step> steps;
  for (int year = 1972; year < 2100; ++year) {
    for (const int month : {1, 7}) {
      double offset = 0.0;
      double zero_point = 0.0;
      double mjd = 0.0;
      eraDat(year, month, 1, 0.0, &offset);
      eraCal2jd(year, month, 1, &zero_point, &mjd);
      if (steps.empty() || steps.back().tai_minus_utc != static_cast<int>(offset)) {
        steps.push_back({static_cast<std::int64_t>(mjd), static_cast<int>(offset)});
      }
    }
  }
  return steps;
}

}  // namespace

LeapSeconds::LeapSeconds() {
  static const auto built_in = std::make_shared<const std::vector<Step>>(steps_known_to_erfa());
  steps_ = built_in;
}

LeapSeconds::LeapSeconds(const std::vector<Step>& steps) : LeapSeconds() {
  if (steps.empty()) throw UsageError("there is no leap second in it");
  std::vector<Step> all = *steps_;
  for (const Step& step : steps) {
    // A step that ERFA knows must agree with it, and a later one can add or remove one second only.
    const bool is_new = step.mjd > all.back().mjd;
    if (is_new ? std::abs(step.tai_minus_utc - all.back().tai_minus_utc) > 1
               : step.tai_minus_utc != tai_minus_utc(step.mjd)) {
      throw UsageError(
          fmt::format("TAI - UTC = {} s from MJD {} does not fit the leap seconds before it; fetch "
                      "the file again",
                      step.tai_minus_utc, step.mjd));
    }
    if (is_new) all.push_back(step);
  }
  steps_ = std::make_shared<const std::vector<Step>>(std::move(all));
}

int LeapSeconds::tai_minus_utc(std::int64_t mjd) const {
  const auto after = std::partition_point(steps_->begin() + 1, steps_->end(),
                                          [mjd](const Step& step) { return step.mjd <= mjd; });
  return (after - 1)->tai_minus_utc;
}

}  // namespace attitude
