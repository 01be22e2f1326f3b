#include "cli/selecting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "attitude/aspect/quantities.hpp"
#include "attitude/core/error.hpp"
#include "cli/options.hpp"
#include "cli/report_json.hpp"
#include "cli/summary.hpp"
#include "io/settings/table_settings.hpp"

namespace attitude::pipeline {

void add_steady_options(std::vector<Option>& options, SteadyOptions& steady) {
  using Text = const std::string&;
  std::vector<Option> more = {
      {"--steady-rate", "ARCSEC/S", "The fastest that a steady pointing moves (default 3)",
       [&steady](Text text) { steady.rate = Angle::from_arcsec(parse_positive(text)); }},
      {"--steady-window", "SECONDS", "The time that this rate is measured over (default 10)",
       [&steady](Text text) { steady.window = parse_positive(text); }},
      {"--steady-duration", "SECONDS", "The shortest steady pointing (default 10)",
       [&steady](Text text) { steady.min_duration = parse_at_least_zero(text); }}};
  for (Option& option : more) option.group = "What is steady";
  options.insert(options.end(), more.begin(), more.end());
}

std::vector<Option> SelectingCommand::with_shared_options(const std::vector<Option>& own) {
  using Text = const std::string&;
  AttitudeLimits& limits = selection_.limits;
  const auto file = [](std::vector<Input>& files) {
    return [&files](Text text) { files.push_back(Input::from_argument(text)); };
  };
  std::vector<Option> chosen = {
      {"--start", "TIME", "From this time, in seconds or as a date",
       [this](Text t) { start_ = t; }},
      {"--stop", "TIME", "Up to this time", [this](Text text) { stop_ = text; }},
      {"--gti", "FILE", "Within these intervals: a table with START and STOP",
       file(selection_.gti_files), Option::Count::any},
      {"--where", "RULE", "Where a rule holds, as in \"ELV > 5 && abs(ROCK_ANGLE) < 52\"",
       [this](Text text) { selection_.where.push_back(text); }, Option::Count::any},
      {"--housekeeping", "FILE", "A table with columns for --where (default: the inputs)",
       file(selection_.housekeeping), Option::Count::any},
      {"--steady", "", "In steady pointings", [this](Text) { steady_only_ = true; },
       Option::Count::none},
      target_option(limits.target, limits.moving_target, "What the limits on a target are about"),
      region_option(selection_.regions,
                    "Not above this polygon of longitudes and latitudes, such as the SAA"),
      {"--without-flags", "NAME,...", "With none of these flags, such as spike,stuck",
       [&limits](Text text) {
         for (const std::string& name : parse_list(text)) limits.without_flags |= parse_flag(name);
       },
       Option::Count::any}};
  std::vector<Option> of_orbit;
  for (const Quantity& quantity : all_quantities()) {
    for (const Quantity::Limit& limit : quantity.limits) {
      const auto take = [&limits, &limit](Text text) {
        const auto parse = limit.least < 0.0 ? parse_real : parse_at_least_zero;
        limits.bounds[limit.name] = limit.wanted ? 1.0 : parse(text);
      };
      (quantity.has_need(Quantity::orbit) ? of_orbit : chosen)
          .push_back({detail::flag_of(limit.name), detail::to_upper(limit.unit), limit.help, take,
                      limit.wanted ? Option::Count::none : Option::Count::optional,
                      "Good times, by what follows from the orbit"});
    }
  }
  for (Option& option : chosen) option.group = "Good times (all must hold)";
  std::vector<Option> all = {inputs_option(inputs_)};
  all.insert(all.end(), own.begin(), own.end());
  all.insert(all.end(), chosen.begin(), chosen.end());
  all.insert(all.end(), of_orbit.begin(), of_orbit.end());
  add_steady_options(all, steady_);
  add_load_options(all, load_, &table_settings_, "gti or housekeeping");
  return all;
}

Dataset SelectingCommand::load_inputs() {
  detail::give_table_settings(
      table_settings_, {{"gti", selection_.gti_files}, {"housekeeping", selection_.housekeeping}});
  return load_and_warn(inputs_, load_,
                       !selection_.gti_files.empty() || !selection_.housekeeping.empty());
}

const std::optional<Direction>& SelectingCommand::fixed_target() const {
  const AttitudeLimits& limits = selection_.limits;
  const auto is_limited = [&limits](const Quantity& quantity) {
    return quantity.has_need(Quantity::target) &&
           std::ranges::any_of(quantity.limits, [&limits](const Quantity::Limit& limit) {
             return limits.bounds.contains(limit.name);
           });
  };
  if (limits.moving_target && std::ranges::none_of(all_quantities(), is_limited))
    throw UsageError(
        "here a target that moves serves only for limits; add one, such as --max-off-axis, or give "
        "RA,DEC");
  return limits.target;
}

GoodTimes SelectingCommand::select(const Dataset& dataset) const {
  Selection selection = selection_;
  if (steady_only_) selection.limits.steady = steady_;
  if (start_ || stop_) {
    const TimeSpan span{start_ ? dataset.track.parse_time(*start_) : -HUGE_VAL,
                        stop_ ? dataset.track.parse_time(*stop_) : HUGE_VAL};
    if (!(span.start < span.stop)) throw UsageError("--start must be a time before --stop");
    selection.spans = {span};
  }
  GoodTimes good = select_times(dataset, selection);
  warn_of(good.diagnostics, dataset.track);
  return good;
}

std::string selection_text(const GoodTimes& good, bool with_notice) {
  std::string text;
  for (const auto& [criterion, exposure] : good.criteria) {
    text += summary_line(text.empty() ? "good times" : "",
                         fmt::format("{:12.3f} s  {}", exposure, criterion));
  }
  return good.notice().empty() || !with_notice ? text : text + summary_line("note", good.notice());
}

Json selection_json(const Dataset& dataset, const GoodTimes& good) {
  Json criteria = Json::array();
  for (const auto& [text, exposure] : good.criteria)
    criteria.push_back({{"text", text}, {"exposure", exposure}});
  Json document = {{"exposure", good.exposure()},
                   {"criteria", criteria},
                   {"is_screened", good.is_screened},
                   {"excludes_occultation", good.excludes_occultation},
                   {"excludes_saa", good.excludes_saa},
                   {"notice", good.notice().empty() ? Json() : Json(good.notice())}};
  document.update(summary_json(dataset));
  document["orbit_files"] = json_of(good.orbit_files);
  document["gtis"] = spans_json(good.spans);
  add_diagnostics(document, good.diagnostics);
  return document;
}

}  // namespace attitude::pipeline
