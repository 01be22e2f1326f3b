#include "attitude/aspect/quality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

std::vector<std::string> remarks_on(const QualityMeasures& quality) {
  const auto value = [&quality](const char* name) {
    const auto found = quality.find(name);
    return found == quality.end() ? 0.0 : found->second;
  };
  const auto count = [&value](const char* name, std::string_view noun) {
    return detail::counted(static_cast<std::size_t>(value(name)), noun);
  };
  const auto up_to = [&value](const char* name) {
    return value(name) > 0.0 ? ", by up to " + detail::size_text(value(name)) : "";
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
        value("glitch_arcsec") > 0.0 ? ", of up to " + detail::size_text(value("glitch_arcsec"))
                                     : ""));
  }
  if (value("dropped_fraction") > 0.0)
    remarks.push_back(
        fmt::format("{:.3g}% of the rows could not be used", 100.0 * value("dropped_fraction")));
  return remarks;
}

}  // namespace

const std::vector<std::string>& quality_limit_names() {
  static const std::vector<std::string> names = {
      "max_ambiguous_steps",  "max_conflict_rows",     "max_dropped_fraction",
      "max_failed_checksums", "max_glitch_arcsec",     "max_interpolation_error_arcsec",
      "max_overlap_arcsec",   "max_self_check_arcsec", "max_stuck_rows",
      "min_coverage"};
  return names;
}

void check_quality_limits(const QualityLimits& limits) {
  for (const auto& [name, limit] : limits) {
    if (std::ranges::count(quality_limit_names(), name) == 0) {
      throw UsageError(fmt::format("{} is not a quality limit; use one of {}",
                                   detail::excerpt(name), detail::join(quality_limit_names())));
    }
    if (!(limit >= 0.0))
      throw UsageError(fmt::format("{} is {}; it must be 0 or more", name, limit));
    if (limit > 1.0 && (name.ends_with("coverage") || name.ends_with("fraction")))
      throw UsageError(fmt::format("{} is at most 1", name));
  }
}

Quality judge_quality(QualityMeasures measures, QualityLimits limits) {
  check_quality_limits(limits);
  limits.emplace("max_conflict_rows", 0.0);
  Quality quality{std::move(measures)};
  for (const auto& [name, limit] : limits) {
    const auto measure = quality.measures.find(name.substr(name.find('_') + 1));
    if (measure == quality.measures.end()) continue;
    if (name.starts_with("min_") ? measure->second >= limit : measure->second <= limit) continue;
    quality.attention.push_back(
        fmt::format("{} is {:.6g}, and {} is {:g}", measure->first, measure->second, name, limit));
  }
  quality.remarks = remarks_on(quality.measures);
  return quality;
}

Verdict Quality::verdict() const {
  if (!attention.empty()) return Verdict::attention;
  return remarks.empty() ? Verdict::good : Verdict::remarks;
}

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 3> names = {"attention", "remarks", "good"};
  return names.at(static_cast<int>(verdict));
}

}  // namespace attitude
