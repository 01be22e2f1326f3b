#include "archive/plan/recipes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "archive/plan/timeline.hpp"
#include "attitude/core/error.hpp"
#include "attitude/series/reach.hpp"

namespace attitude::pipeline {
namespace {

double number_in(const Settings& settings, const std::string& key) {
  return settings.contains(key) ? detail::parse_number(settings.at(key)).value_or(0.0) : 0.0;
}

// The inputs that this selects enter each product's key, so a change of the rule would make stored
// products stale. It takes the longer run wherever the profile and the settings both state one.
Reach reach_of(const Settings& settings) {
  CleaningOptions cleaning;
  for (const char* prefix : {"profile.", "settings."}) {
    const CleaningOptions stated = Profile().set(fields_under(settings, prefix)).cleaning();
    cleaning.stuck_run =
        std::max({cleaning.stuck_run, stated.stuck_run, stated.max_stuck_run.value_or(0)});
  }
  return Reach(cleaning, {.max_gap = number_in(settings, "max_gap"),
                          .extrapolate = number_in(settings, "extrapolate")});
}

// The MJDs of the UTC days that may have an attitude. One too many only costs a try that finds
// nothing.
std::set<std::int64_t> days_with_telemetry(const std::vector<const Delivery*>& deliveries,
                                           const Clock& clock, const Settings& settings) {
  const double beyond = number_in(settings, "extrapolate");
  const double bridged = std::max(number_in(settings, "max_gap"), survey_bridge_seconds);
  std::vector<std::pair<double, double>> spans;
  for (const Delivery* delivery : deliveries) {
    const std::vector<double>& ends = delivery->survey.spans;
    for (std::size_t i = 0; i + 1 < ends.size(); i += 2) spans.emplace_back(ends[i], ends[i + 1]);
  }
  std::sort(spans.begin(), spans.end());
  std::set<std::int64_t> days;
  for (std::size_t i = 0; i < spans.size();) {
    auto [start, stop] = spans[i];
    for (++i; i < spans.size() && spans[i].first - stop <= bridged; ++i) {
      stop = std::max(stop, spans[i].second);
    }
    if (!clock.has_utc(start - beyond) || !clock.has_utc(stop + beyond)) continue;
    // The calendar may round a sample at midnight into the day before, while window_of_day() puts
    // it in the new day. Looking a little further includes that day.
    constexpr double past_rounding = 1e-3;
    const std::int64_t first = clock.to_calendar(start - beyond, TimeScale::utc).mjd;
    const std::int64_t last = clock.to_calendar(stop + beyond + past_rounding, TimeScale::utc).mjd;
    for (std::int64_t day = first; day <= last; ++day) days.insert(day);
  }
  return days;
}

class RecipeMaker {
 public:
  RecipeMaker(const Config& config, const std::vector<const Delivery*>& deliveries,
              const std::optional<Clock>& clock)
      : config_(config), timeline_(deliveries), reach_(reach_of(config.settings)) {
    for (const DatedAlignment& alignment : config.alignments) {
      if (deliveries.empty()) break;
      if (alignments_.emplace(parse_time(alignment.from, clock), alignment.matrix).second) continue;
      throw UsageError(fmt::format("{}: two alignments start at {}; keep one", config.path.string(),
                                   alignment.from));
    }
  }

  Recipe make(const std::string& id, const TimeSpan& window, const Settings& observation) const {
    Recipe recipe{{id, 0, window, observation, config_.settings}};
    double step = 0.0;
    TimeSpan covered{HUGE_VAL, -HUGE_VAL};
    double rows = 0.0;
    double bad_rows = 0.0;
    for (const Delivery* delivery :
         timeline_.around(window, static_cast<std::int64_t>(reach_.samples()))) {
      recipe.record.inputs.push_back(delivery->input);
      const Survey& survey = delivery->survey;
      const TimeSpan extent = survey.extent();
      step = std::max(step, survey.longest_step);
      covered = {std::min(covered.start, extent.start), std::max(covered.stop, extent.stop)};
      if (extent.stop < window.start || extent.start >= window.stop) continue;
      rows += static_cast<double>(survey.rows);
      bad_rows += static_cast<double>(survey.bad_rows);
    }
    // A window wholly before or after the telemetry gets no inputs. Otherwise each future
    // observation would have the latest delivery as a neighbour, and be tried again whenever one
    // arrives.
    const double beyond = number_in(config_.settings, "extrapolate");
    if (covered.stop + beyond < window.start || covered.start - beyond >= window.stop) {
      recipe.record.inputs.clear();
    }
    recipe.record.sort_inputs();
    recipe.record.quality["dropped_fraction"] = rows > 0.0 ? bad_rows / rows : 0.0;
    const double margin = reach_.interpolation_seconds(step);
    recipe.near = {window.start - margin, window.stop + margin};
    add_alignments(recipe, {std::max(recipe.near.start, covered.start - margin),
                            std::min(recipe.near.stop, covered.stop + margin)});
    return recipe;
  }

 private:
  // Gives the record the alignments that loading needs, and puts into its key only what can affect
  // its rows: the time of a change nearby, because that makes a gap, and a matrix only if it is in
  // force within the window. Editing any other alignment then leaves the product current.
  void add_alignments(Recipe& recipe, const TimeSpan& near) const {
    Record& record = recipe.record;
    std::vector<std::string> used;
    std::vector<std::string> touching;
    for (auto change = alignments_.begin(); change != alignments_.end(); ++change) {
      const auto& [time, matrix] = *change;
      const auto next = std::next(change);
      const double until = next == alignments_.end() ? HUGE_VAL : next->first;
      if (time > near.stop || until < near.start) continue;
      const bool in_force = time < record.window.stop && until > record.window.start;
      used.push_back(fmt::format("{}@{}", time, matrix));
      if (!in_force && time < near.start) continue;
      touching.push_back(fmt::format("{}@{}", time < near.start ? "" : fmt::format("{}", time),
                                     in_force ? matrix : ""));
    }
    record.realignments = fmt::format("{}", fmt::join(used, ","));
    if (!touching.empty())
      record.settings["alignments"] = fmt::format("{}", fmt::join(touching, ","));
  }

  const Config& config_;
  Timeline timeline_;
  Reach reach_;
  std::map<double, std::string> alignments_;
};

}  // namespace

std::string id_of_day(std::int64_t mjd) { return CalendarTime{mjd}.as_iso().substr(0, 10); }

std::optional<std::int64_t> day_of_id(const std::string& id) try {
  const std::int64_t mjd = CalendarTime::from_iso(id).mjd;
  return id_of_day(mjd) == id ? std::optional(mjd) : std::nullopt;
} catch (const UsageError&) {
  return {};
}

// Midnight is rounded to the microsecond, so that a sample at midnight is not put in the day before
// by rounding.
TimeSpan window_of_day(std::int64_t mjd, const Clock& clock) {
  const auto midnight = [&clock](std::int64_t day) {
    return std::round(clock.from_calendar({day}, TimeScale::utc) * 1e6) / 1e6;
  };
  return {midnight(mjd), midnight(mjd + 1)};
}

const ProductVersion* newest_recorded(const Ledger& ledger, const std::string& id) {
  const auto versions = ledger.products.find(id);
  if (versions == ledger.products.end()) return nullptr;
  const auto newest = std::find_if(versions->second.rbegin(), versions->second.rend(),
                                   [](const auto& v) { return !v.second.record_text.empty(); });
  return newest == versions->second.rend() ? nullptr : &newest->second;
}

std::vector<Recipe> make_recipes(const Config& config, const Ledger& ledger,
                                 const std::optional<Clock>& clock) {
  std::vector<const Delivery*> usable;
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (delivery.is_usable()) usable.push_back(&delivery);
  }
  const RecipeMaker maker(config, usable, clock);
  // Without a usable delivery there is no clock, and only a product knows its window.
  const auto recorded = [&ledger](const std::string& id) {
    const ProductVersion* const newest = newest_recorded(ledger, id);
    return newest == nullptr ? TimeSpan() : newest->record().window;
  };
  std::vector<Recipe> recipes;
  if (config.observations) {
    std::vector<TimeSpan> extents;
    extents.reserve(usable.size());
    for (const Delivery* delivery : usable) extents.push_back(delivery->survey.extent());
    const std::vector<TimeSpan> windows =
        usable.empty() ? std::vector<TimeSpan>() : config.observations->windows(clock, extents);
    for (const Observation& row : config.observations->rows) {
      const TimeSpan window = usable.empty() ? recorded(row.id) : windows[recipes.size()];
      recipes.push_back(maker.make(row.id, window, {{"id", row.id}, {"target", row.target}}));
    }
    return recipes;
  }
  std::set<std::int64_t> days;
  if (clock) days = days_with_telemetry(usable, *clock, config.settings);
  for (const auto& [id, versions] : ledger.products) {
    if (const auto day = day_of_id(id)) days.insert(*day);
  }
  for (const std::int64_t day : days) {
    const std::string id = id_of_day(day);
    recipes.push_back(maker.make(id, clock ? window_of_day(day, *clock) : recorded(id), {}));
  }
  return recipes;
}

}  // namespace attitude::pipeline
