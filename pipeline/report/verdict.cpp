#include "report/verdict.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "base/wording.hpp"

namespace attitude::pipeline {
namespace {

std::vector<std::string> remarks_on(const Measures& quality) {
  const auto value = [&quality](const char* name) {
    const auto found = quality.find(name);
    return found == quality.end() ? 0.0 : found->second;
  };
  const auto count = [&value](const char* name, std::string_view noun) {
    return counted(static_cast<std::size_t>(value(name)), noun);
  };
  const auto up_to = [&value](const char* name) {
    return value(name) > 0.0 ? ", by up to " + size_text(value(name)) : "";
  };
  std::vector<std::string> remarks;
  if (value("no_sky") > 0.0) remarks.emplace_back("There are no sky angles");
  if (value("failed_checksums") > 0.0)
    remarks.push_back(fmt::format("The checksum fails in {}", count("failed_checksums", "input")));
  if (value("disagreeing_rows") > 0.0) {
    remarks.push_back(fmt::format("The file's own angles disagree with its quaternions in {}{}",
                                  count("disagreeing_rows", "sample"), up_to("self_check_arcsec")));
  }
  if (value("conflict_rows") > 0.0) {
    remarks.push_back(fmt::format("Overlapping rows conflict in {}{}",
                                  count("conflict_rows", "sample"), up_to("overlap_arcsec")));
  }
  if (value("ambiguous_steps") > 0.0) {
    remarks.push_back(fmt::format("The spacecraft may have turned the other way round in {}",
                                  count("ambiguous_steps", "step")));
  }
  if (value("isolated_rows") > 0.0)
    remarks.push_back(fmt::format("The time may be wrong in {}, far from any other",
                                  count("isolated_rows", "sample")));
  if (value("stuck_rows") > 0.0)
    remarks.push_back(fmt::format("The telemetry is stuck in {}", count("stuck_rows", "sample")));
  if (value("spike_rows") + value("jump_rows") > 0.0) {
    const bool both = value("spike_rows") > 0.0 && value("jump_rows") > 0.0;
    remarks.push_back(fmt::format(
        "The attitude has {}{}{}{}", value("spike_rows") > 0.0 ? count("spike_rows", "spike") : "",
        both ? " and " : "", value("jump_rows") > 0.0 ? count("jump_rows", "jump") : "",
        value("glitch_arcsec") > 0.0 ? ", of up to " + size_text(value("glitch_arcsec")) : ""));
  }
  if (value("dropped_fraction") > 0.0)
    remarks.push_back(
        fmt::format("{:.3g}% of the rows could not be used", 100.0 * value("dropped_fraction")));
  return remarks;
}

}  // namespace

const Measures& quality_limits() {
  static const Measures all = {{"min_coverage", 1.0},
                               {"max_dropped_fraction", 1.0},
                               {"max_self_check_arcsec", HUGE_VAL},
                               {"max_interpolation_error_arcsec", HUGE_VAL},
                               {"max_overlap_arcsec", HUGE_VAL},
                               {"max_glitch_arcsec", HUGE_VAL},
                               {"max_conflict_rows", HUGE_VAL},
                               {"max_stuck_rows", HUGE_VAL},
                               {"max_ambiguous_steps", HUGE_VAL},
                               {"max_failed_checksums", HUGE_VAL}};
  return all;
}

Measures default_limits() { return {{"max_conflict_rows", 0.0}}; }

std::vector<std::string> limits_passed(const Measures& quality, const Measures& limits) {
  std::vector<std::string> passed;
  for (const auto& [name, limit] : limits) {
    const auto measure = quality.find(name.substr(4));
    if (measure == quality.end()) continue;
    if (name.starts_with("min_") ? measure->second >= limit : measure->second <= limit) continue;
    passed.push_back(
        fmt::format("{} is {:.6g}, and {} is {:g}", measure->first, measure->second, name, limit));
  }
  return passed;
}

Verdict Verdict::of(const Measures& quality, const Measures& limits) {
  return {limits_passed(quality, limits), remarks_on(quality)};
}

Verdict::Level Verdict::level() const {
  if (!attention.empty()) return Level::attention;
  return remarks.empty() ? Level::good : Level::remarks;
}

std::vector<std::string> Verdict::reasons() const {
  std::vector<std::string> all = attention;
  all.insert(all.end(), remarks.begin(), remarks.end());
  return all;
}

std::string_view to_string(Verdict::Level level) {
  constexpr std::array<std::string_view, 3> names = {"attention", "remarks", "good"};
  return names.at(static_cast<int>(level));
}

std::string_view headline_of(Verdict::Level level) {
  constexpr std::array<std::string_view, 3> headlines = {"Needs attention", "Passes, with remarks",
                                                         "Good"};
  return headlines.at(static_cast<int>(level));
}

}  // namespace attitude::pipeline
