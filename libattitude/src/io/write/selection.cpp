#include "attitude/io/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "aspect/bounds.hpp"
#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "io/table/row_rule.hpp"
#include "io/write/housekeeping.hpp"
#include "io/write/quantity_needs.hpp"
#include "io/write/screening.hpp"
#include "series/findings.hpp"

namespace attitude {
namespace {

// Ten figures resolve a milliarcsecond, and end the endless decimals of a sexagesimal target.
std::string short_text(const Target& target) {
  const auto place = target.place();
  return place ? fmt::format("{:.10g}, {:.10g}", place->ra.degrees(), place->dec.degrees())
               : target.describe();
}

// Each limit alone, in words, so that the report can say what it cost.
std::vector<std::pair<std::string, AttitudeLimits>> one_by_one(const AttitudeLimits& all) {
  std::vector<std::pair<std::string, AttitudeLimits>> each;
  const auto add = [&each](std::string text, const AttitudeLimits& limit) {
    each.emplace_back(std::move(text), limit);
  };
  if (all.steady)
    add(fmt::format("steady to {:g} arcsec/s", all.steady->rate.arcsec()), {.steady = all.steady});
  if (const Flags flags = all.without_flags; flags != 0)
    add(fmt::format("not flagged {}", fmt::join(flag_names(flags), ", ")),
        {.without_flags = flags});
  const std::optional<Target> target = Target::of(all.target, all.moving_target);
  std::vector<std::string> regions(all.regions.size());
  std::ranges::transform(all.regions, regions.begin(), &GroundRegion::name);
  for (const auto& [quantity, limit, value] : detail::bounds_of(all)) {
    AttitudeLimits one{
        .target = all.target, .bounds = {{limit->name, value}}, .moving_target = all.moving_target};
    if (quantity->has_need(Quantity::regions)) one.regions = all.regions;
    add(fmt::format(fmt::runtime(limit->criterion), fmt::arg("limit", value),
                    fmt::arg("target", target ? short_text(*target) : ""),
                    fmt::arg("regions", detail::join(regions))),
        one);
  }
  return each;
}

// A table's own settings, for the record of what was selected.
std::string settings_text(const Input& file) {
  std::string text;
  for (const auto& [key, value] : file.settings) text += fmt::format(", with {} = {}", key, value);
  return text;
}

// The dataset with any orbit that the limits need.
Dataset ready_for_limits(const Dataset& dataset, const AttitudeLimits& limits, GoodTimes& good) {
  const QuantityInputs inputs = detail::inputs_of(limits);
  std::vector<const Quantity*> quantities;
  for (const detail::Bound& bound : detail::bounds_of(limits))
    quantities.emplace_back(bound.quantity);
  Dataset ready = detail::ready_for(dataset, quantities, inputs, good.diagnostics);
  good.orbit_files = ready.orbit_files;
  const auto is_of_boresight = [](const Quantity* one) {
    return one->has_need(Quantity::pointings);
  };
  if (!dataset.further_instruments.empty() && std::ranges::any_of(quantities, is_of_boresight)) {
    good.diagnostics.push_back(
        {"first_instrument_only",
         fmt::format("the limits on the boresight are those of the first instrument, and not of {}",
                     dataset.further_instruments[0].first),
         "For the good times of another, name it alone with {}.",
         {{"instrument"}}});
  }
  return ready;
}

}  // namespace

GoodTimes select_times(const Dataset& dataset, const Selection& selection) {
  if (!selection.housekeeping.empty() && selection.where.empty() && selection.livetime.empty())
    throw UsageError("a housekeeping file needs a rule to apply; add one, as --where \"ELV > 5\"");
  GoodTimes good{.is_screened = !selection.where.empty() || !selection.gti_files.empty(),
                 .files = selection.regions};
  AttitudeLimits limits = selection.limits;
  detail::append(limits.regions, detail::read_regions(selection.regions));
  const Track track = ready_for_limits(dataset, limits, good).track;
  const auto keep = [&good](std::string text, std::vector<TimeSpan> spans) {
    std::erase_if(spans, [](const TimeSpan& span) { return span.duration() == 0.0; });
    const bool was_some = !good.spans.empty();
    good.spans = std::move(spans);
    if (was_some && good.spans.empty())
      good.diagnostics.push_back(
          {"no_good_time", fmt::format("no time is left after \"{}\"", text)});
    good.criteria.push_back({std::move(text), good.exposure()});
  };
  keep("has an attitude", {track.spans().begin(), track.spans().end()});
  good.allowed = {{-HUGE_VAL, HUGE_VAL}};
  const auto allow = [&](std::string text, std::span<const TimeSpan> spans) {
    good.allowed = intersect(good.allowed, spans);
    keep(std::move(text), intersect(good.spans, spans));
  };
  if (selection.spans) allow("in the times asked for", *selection.spans);
  for (const Input& file : selection.gti_files) {
    allow(fmt::format("in the GTIs of {}{}", file.path.string(), settings_text(file)),
          detail::read_gti_file(file, dataset, good));
    good.files.push_back(file.path);
  }
  detail::Housekeeping columns(dataset, selection.housekeeping);
  std::vector<std::string> rules;
  for (const std::string& rule : selection.where)
    detail::append(rules, detail::conditions_in(rule));
  for (const std::string& rule : rules)
    allow(rule + (selection.housekeeping.empty() ? "" : settings_text(selection.housekeeping[0])),
          columns.spans_where(rule, good.spans, good.diagnostics));
  for (const std::string& rule : rules) detail::note_screening_rule(rule, good);
  if (!selection.livetime.empty()) columns.expect_use_of(selection.livetime);
  columns.report_unused(good.diagnostics);
  for (const Input& file : selection.housekeeping) good.files.push_back(file.path);
  for (const auto& [text, limit] : one_by_one(limits))
    keep(text, good_times(track, good.spans, limit));
  detail::note_screening_limits(track, limits, good);
  good.limits = std::move(limits);
  good.warnings = detail::messages_of(good.diagnostics);
  return good;
}

}  // namespace attitude
