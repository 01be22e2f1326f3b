#include "archive/plan/recipes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "archive/plan/orbits.hpp"
#include "archive/plan/ranks.hpp"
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
                                           const ArchiveClock& clock, const Settings& settings) {
  const double beyond = number_in(settings, "extrapolate");
  const double bridged = std::max(number_in(settings, "max_gap"), survey_bridge_seconds);
  std::vector<std::pair<double, double>> spans;
  for (const Delivery* delivery : deliveries) {
    for (const TimeSpan& span : delivery->survey.spans) spans.emplace_back(span.start, span.stop);
  }
  std::sort(spans.begin(), spans.end());
  std::set<std::int64_t> days;
  for (std::size_t i = 0; i < spans.size();) {
    auto [start, stop] = spans[i];
    for (++i; i < spans.size() && spans[i].first - stop <= bridged; ++i) {
      stop = std::max(stop, spans[i].second);
    }
    const Clock& plain = clock.plain().value();
    if (!plain.has_utc(start - beyond) || !plain.has_utc(stop + beyond)) continue;
    const std::int64_t last = clock.day_at(stop + beyond);
    for (std::int64_t day = clock.day_at(start - beyond); day <= last; ++day) days.insert(day);
  }
  return days;
}

class RecipeMaker {
 public:
  RecipeMaker(const Config& config, const std::vector<const Delivery*>& deliveries,
              const ArchiveClock& clock, const OrbitChooser& orbits)
      : config_(config),
        orbits_(orbits),
        timeline_(deliveries, outranking(deliveries)),
        reach_(reach_of(config.settings)) {
    for (const DatedAlignment& alignment : config.alignments) {
      if (deliveries.empty()) break;
      if (alignments_.emplace(clock.parse(alignment.from), alignment.matrix).second) continue;
      throw UsageError(fmt::format("{}: two alignments start at {}; keep one", config.path.string(),
                                   alignment.from));
    }
  }

  Recipe make(const std::string& id, const TimeSpan& window, const Settings& observation) const {
    Recipe recipe{{id, 0, window, observation, config_.settings}};
    double step = 0.0;
    TimeSpan covered{HUGE_VAL, -HUGE_VAL};
    std::vector<const Delivery*> inputs =
        timeline_.around(window, static_cast<std::int64_t>(reach_.samples()));
    const auto cover = [&covered](const TimeSpan& span) {
      covered = {std::min(covered.start, span.start), std::max(covered.stop, span.stop)};
    };
    for (const Delivery* delivery : inputs) {
      step = std::max(step, delivery->survey.longest_step);
      cover(delivery->survey.extent());
      for (const double time : delivery->survey.strays) {
        if (time >= window.start && time < window.stop) cover({time, time});
      }
    }
    // A window wholly before or after the telemetry gets no inputs. Otherwise each future
    // observation would have the latest delivery as a neighbour, and be tried again whenever one
    // arrives.
    const double beyond = number_in(config_.settings, "extrapolate");
    if (covered.stop + beyond < window.start || covered.start - beyond >= window.stop)
      inputs.clear();
    recipe.record.inputs.reserve(inputs.size());
    for (const Delivery* delivery : inputs) recipe.record.inputs.push_back(delivery->input);
    recipe.record.sort_inputs();
    if (const std::string ranks = ranks_among(inputs); !ranks.empty())
      recipe.record.settings["ranks"] = ranks;
    const double margin = reach_.interpolation_seconds(step);
    recipe.near = {window.start - margin, window.stop + margin};
    add_alignments(recipe, {std::max(recipe.near.start, covered.start - margin),
                            std::min(recipe.near.stop, covered.stop + margin)});
    orbits_.add_to(recipe.record);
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
  const OrbitChooser& orbits_;
  Timeline timeline_;
  Reach reach_;
  std::map<double, std::string> alignments_;
};

}  // namespace

std::vector<const Delivery*> usable_deliveries(const Ledger& ledger) {
  std::vector<const Delivery*> usable;
  for (const auto& [hash, delivery] : ledger.deliveries) {
    if (delivery.is_telemetry()) usable.push_back(&delivery);
  }
  return usable;
}

const ProductVersion* newest_recorded(const Ledger& ledger, const std::string& id) {
  const auto versions = ledger.products.find(id);
  if (versions == ledger.products.end()) return nullptr;
  const auto newest = std::find_if(versions->second.rbegin(), versions->second.rend(),
                                   [](const auto& v) { return !v.second.record_text.empty(); });
  return newest == versions->second.rend() ? nullptr : &newest->second;
}

std::vector<Recipe> make_recipes(const Config& config, const Ledger& ledger,
                                 const ArchiveClock& clock, Findings& findings) {
  const std::vector<const Delivery*> usable = usable_deliveries(ledger);
  const OrbitChooser orbits(config, ledger, clock);
  const RecipeMaker maker(config, usable, clock, orbits);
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
        usable.empty() ? std::vector<TimeSpan>()
                       : config.observations->windows(clock, extents, findings.cautions);
    for (const Observation& row : config.observations->rows) {
      const TimeSpan window = usable.empty() ? recorded(row.id) : windows[recipes.size()];
      recipes.push_back(maker.make(row.id, window, {{"id", row.id}, {"target", row.target}}));
    }
    return recipes;
  }
  std::set<std::int64_t> days;
  if (clock.plain()) days = days_with_telemetry(usable, clock, config.settings);
  for (const auto& [id, versions] : ledger.products) {
    if (const auto day = day_of_id(id)) days.insert(*day);
  }
  for (const std::int64_t day : days) {
    const std::string id = id_of_day(day);
    recipes.push_back(maker.make(id, clock.plain() ? clock.window_of_day(day) : recorded(id), {}));
  }
  return recipes;
}

}  // namespace attitude::pipeline
