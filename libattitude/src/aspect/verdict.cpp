#include "attitude/aspect/quality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

// Healthy telemetry that follows its slews stays well below 10 arcmin: the worst estimate is 103
// arcsec in Swift's, 157 in AstroSat's and 29 in ASCA's. Fermi's 30 s files do not follow theirs,
// and reach a degree.
constexpr double large_interpolation_error_arcsec = 600.0;

struct LimitWords {
  std::string_view key;
  std::string_view subject;
};

constexpr auto words_of_limits = std::to_array<LimitWords>({
    {"max_ambiguous_steps", "The number of steps that may have turned the other way round"},
    {"max_conflict_rows", "The number of samples in which overlapping rows conflict"},
    {"max_dropped_fraction", "The share of rows that could not be used"},
    {"max_failed_checksums", "The number of inputs whose checksum fails"},
    {"max_glitch_arcsec", "The largest spike or jump"},
    {"max_interpolation_error_arcsec", "The worst interpolation error"},
    {"max_overlap_arcsec", "The worst disagreement of overlapping rows"},
    {"max_self_check_arcsec", "The worst disagreement of a file's angles and quaternions"},
    {"max_stuck_rows", "The number of stuck samples"},
    {"min_coverage", "Coverage"},
});

bool limits_a_share(std::string_view key) {
  return key.ends_with("coverage") || key.ends_with("fraction");
}

struct RoundedAmount {
  std::string text;
  double value = 0.0;  ///< What the text reads as, in the measure's own unit.
};

// A measure or a limit in the unit that the report's tiles use, to `digits` significant digits.
// Digits before the decimal point are never rounded away.
RoundedAmount rounded_amount(std::string_view key, double value, int digits) {
  double scale = 1.0;
  std::string_view unit;
  if (limits_a_share(key)) {
    scale = 0.01;
    unit = "%";
  } else if (key.ends_with("arcsec")) {
    scale = value >= 3600.0 ? 3600.0 : 1.0;
    unit = value >= 3600.0 ? " deg" : " arcsec";
  }
  const auto whole_digits = static_cast<int>(fmt::formatted_size("{:.0f}", value / scale));
  const std::string number = fmt::format("{:.{}g}", value / scale, std::max(digits, whole_digits));
  return {number + std::string(unit), detail::parse_number(number).value_or(NAN) * scale};
}

std::string exceeded_limit_text(const LimitWords& words, double value, double limit) {
  constexpr int digits_of_tiles = 3;
  constexpr int digits_of_limit = 6;  // Enough to quote it as it was given.
  constexpr int digits_of_double = 17;
  const bool is_minimum = words.key.starts_with("min_");
  if (std::isnan(value)) {
    return fmt::format("{} is not known, so the limit of {} counts as exceeded ({})", words.subject,
                       rounded_amount(words.key, limit, digits_of_limit).text, words.key);
  }
  // Digits are added until the value also reads as beyond the limit.
  for (int digits = digits_of_tiles;; ++digits) {
    const RoundedAmount found = rounded_amount(words.key, value, digits);
    const RoundedAmount allowed =
        rounded_amount(words.key, limit, std::max(digits, digits_of_limit));
    const bool reads_as_beyond =
        is_minimum ? found.value < allowed.value : found.value > allowed.value;
    if (reads_as_beyond || digits == digits_of_double) {
      return fmt::format("{} is {}, which {} the limit of {} ({})", words.subject, found.text,
                         is_minimum ? "is below" : "exceeds", allowed.text, words.key);
    }
  }
}

std::vector<std::string> remarks_on(const QualityMeasures& quality, const QualityLimits& limits) {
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
  // Whoever sets a limit has said what is too large for their mission.
  if (value("interpolation_error_arcsec") > large_interpolation_error_arcsec &&
      !limits.contains("max_interpolation_error_arcsec")) {
    remarks.push_back(fmt::format("The interpolation error is estimated at up to {}",
                                  detail::size_text(value("interpolation_error_arcsec"))));
  }
  if (value("dropped_fraction") > 0.0)
    remarks.push_back(
        fmt::format("{:.3g}% of the rows could not be used", 100.0 * value("dropped_fraction")));
  return remarks;
}

}  // namespace

const std::vector<std::string>& quality_limit_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> keys;
    keys.reserve(words_of_limits.size());
    for (const LimitWords& words : words_of_limits) keys.emplace_back(words.key);
    return keys;
  }();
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
    if (limit > 1.0 && limits_a_share(name)) throw UsageError(fmt::format("{} is at most 1", name));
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
    const LimitWords& words =
        *std::ranges::find(words_of_limits, std::string_view(name), &LimitWords::key);
    quality.attention.push_back(exceeded_limit_text(words, measure->second, limit));
  }
  quality.remarks = remarks_on(quality.measures, limits);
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
