#include "io/write/screening.hpp"

#include <algorithm>
#include <cmath>

#include "aspect/bounds.hpp"
#include "core/text.hpp"
#include "io/table/row_rule.hpp"

namespace attitude {

std::string GoodTimes::notice() const {
  if (excludes_occultation && excludes_saa) return {};
  if (!is_screened && !excludes_occultation && !excludes_saa) return std::string(unscreened_notice);
  // A rule or a GTI file may do so in a way that cannot be told from here.
  const std::string verb = is_screened ? "not known to be excluded" : "not excluded";
  if (excludes_saa)
    return "Earth occultation is " + verb + ". To exclude it, add --min-elevation 0.";
  if (excludes_occultation)
    return "The SAA is " + verb + ". To exclude it, give its polygon with --region.";
  return "Earth occultation and the SAA are " + verb +
         ". To be sure, add --min-elevation 0 and --region.";
}

void detail::note_screening_rule(const std::string& rule, GoodTimes& good) {
  const RowRule parsed = RowRule::parse(rule);
  if (parsed.mask || parsed.is_absolute) return;
  const std::string column = to_upper(parsed.column);
  const auto is_among = [&column](std::string_view names) {
    return std::ranges::count(words(names), column) > 0;
  };
  const bool is_lower_limit =
      parsed.test == RowRule::Test::above || parsed.test == RowRule::Test::at_least;
  const bool asks_for_zero = parsed.passes(0.0) && !parsed.passes(1.0);
  good.excludes_occultation |= is_among("ELV TGT_ELV ELEVATION TARGET_ELEVATION")
                                   ? is_lower_limit && parsed.value >= 0.0
                                   : is_among("OCCULTED") && asks_for_zero;
  if (column.find("SAA") == std::string::npos) return;
  const bool is_time_since = column.find("TIME") != std::string::npos || column.starts_with("T_");
  good.excludes_saa |= is_time_since ? is_lower_limit && !parsed.passes(0.0) : asks_for_zero;
}

void detail::note_screening_limits(const Track& track, const AttitudeLimits& limits,
                                   GoodTimes& good) {
  for (const auto& [quantity, limit, value] : bounds_of(limits)) {
    const std::string& name = limit->name;
    good.excludes_saa |=
        name == "outside_region" && std::ranges::any_of(limits.regions, &GroundRegion::is_saa);
    good.excludes_occultation |=
        (name == "min_elevation" || name == "min_target_elevation") && value >= 0.0;
    if (good.excludes_occultation ||
        (name != "max_zenith_angle" && name != "max_target_zenith_angle"))
      continue;
    // The zenith angle of the limb depends on the height, so this is tried.
    const AttitudeLimits unocculted{
        .target = limits.target,
        .bounds = {{quantity->has_need(Quantity::target) ? "min_target_elevation" : "min_elevation",
                    0.0}},
        .moving_target = limits.moving_target};
    constexpr double rounding_seconds = 1e-3;
    good.excludes_occultation =
        value <= 90.0 ||
        good.exposure() - total_duration(good_times(track, good.spans, unocculted)) <
            rounding_seconds;
  }
}

}  // namespace attitude
