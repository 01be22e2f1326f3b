#include "orbit/orbit_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "orbit/orbit_rows.hpp"

namespace attitude::detail {
namespace {

// Arcs by their start. Each new one hides what was there.
class ArcLayers {
 public:
  void cover(const UsedArc& top) {
    auto at = arcs_.lower_bound(top.span.start);
    if (at != arcs_.begin()) --at;
    std::vector<UsedArc> rests;
    while (at != arcs_.end() && at->first <= top.span.stop) {
      const auto [span, arc] = at->second;
      if (span.stop < top.span.start) {
        ++at;
        continue;
      }
      if (span.start < top.span.start) rests.push_back({{span.start, top.span.start}, arc});
      if (span.stop > top.span.stop)
        rests.push_back({{std::nextafter(top.span.stop, HUGE_VAL), span.stop}, arc});
      at = arcs_.erase(at);
    }
    rests.push_back(top);
    for (const UsedArc& rest : rests) arcs_[rest.span.start] = rest;
  }

  const UsedArc* at(double time) const {
    auto next = arcs_.upper_bound(time);
    return next != arcs_.begin() && time <= (--next)->second.span.stop ? &next->second : nullptr;
  }

  std::vector<UsedArc> in_order() const {
    std::vector<UsedArc> all;
    all.reserve(arcs_.size());
    for (const auto& entry : arcs_) all.push_back(entry.second);
    return all;
  }

 private:
  std::map<double, UsedArc> arcs_;
};

// Says if rows that others hide are far from those.
void compare_hidden(const OrbitRows& rows, const ArcLayers& later, std::vector<Diagnostic>& found) {
  constexpr double most_km = 1.0;  // It moves the limb of a low orbit by up to 0.03 degrees.
  constexpr std::size_t most_looked_at = 2000;
  double worst = 0.0;
  for (std::size_t row = 0; row < rows.times.size();
       row += rows.times.size() / most_looked_at + 1) {
    const double time = rows.times[row];
    const UsedArc* const used = later.at(time);
    if (used == nullptr ||
        (rows.usable && (time <= rows.usable->start || time >= rows.usable->stop)))
      continue;
    worst = std::max(worst,
                     (StepCurve(used->arc, time).at(time).position - rows.positions[row]).norm());
  }
  if (worst <= most_km) return;
  found.push_back(
      {.code = "orbits_disagree",
       .text = fmt::format("{}: its positions are up to {:.3g} km from those of a later "
                           "source, which are used where the two overlap",
                           rows.source, worst),
       .size = worst,
       .unit = "km"});
}

// Rows of two solutions must not alternate, so each source loses those that later ones hide. What
// is left is one table, so that there is no seam between the files of successive days.
OrbitRows joined_rows(std::vector<OrbitRows> sources, std::vector<Diagnostic>& found) {
  if (sources.size() == 1) return std::move(sources[0]);
  ArcLayers later;
  std::vector<std::vector<std::size_t>> shown(sources.size());
  std::size_t count = 0;
  for (std::size_t i = sources.size(); i-- > 0;) {
    compare_hidden(sources[i], later, found);
    for (std::size_t row = 0; row < sources[i].times.size(); ++row) {
      if (later.at(sources[i].times[row]) == nullptr) shown[i].push_back(row);
    }
    count += shown[i].size();
    for (const Arc& arc : arcs_of(sources[i])) later.cover({arc.extent(), arc});
  }
  const bool has_velocities =
      std::ranges::any_of(sources, [](const OrbitRows& rows) { return !rows.velocities.empty(); });
  OrbitRows all{.clock = sources[0].clock, .frame = sources[0].frame, .source = sources[0].source};
  all.times.reserve(count);
  all.positions.reserve(count);
  all.velocities.reserve(has_velocities ? count : 0);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const OrbitRows rows = std::move(sources[i]);
    all.max_gap = std::max(all.max_gap, rows.max_gap);
    for (const std::size_t row : shown[i]) {
      all.times.push_back(rows.times[row]);
      all.positions.push_back(rows.positions[row]);
      if (!has_velocities) continue;
      all.velocities.push_back(rows.velocities.empty() ? Eigen::Vector3d::Constant(std::nan(""))
                                                       : rows.velocities[row]);
    }
  }
  sort_orbit_rows(all);
  return all;
}

std::optional<Clock> clock_of_sources(std::span<const OrbitRows> sources,
                                      std::span<const ElementSet> elements) {
  const auto has_clock = [](const OrbitRows& rows) { return rows.clock.has_value(); };
  const auto without = std::ranges::find_if_not(sources, has_clock);
  if (without != sources.end() && (!elements.empty() || std::ranges::any_of(sources, has_clock))) {
    throw InputError(
        fmt::format("{}: its times have no epoch, so they cannot be joined to an orbit that has "
                    "dates.\nState it "
                    "with --set orbit.mjdref=MJD and --set orbit.time_scale=SCALE.",
                    without->source));
  }
  if (!sources.empty()) return sources[0].clock;
  if (elements.empty()) return std::nullopt;
  // An epoch that is near keeps the digits of the times.
  return Clock{{elements[0].epoch().mjd, 0.0}, TimeScale::utc};
}

}  // namespace

const UsedArc* arc_at(std::span<const UsedArc> arcs, double time) {
  const auto next =
      std::ranges::upper_bound(arcs, time, {}, [](const UsedArc& used) { return used.span.start; });
  return next != arcs.begin() && time <= (next - 1)->span.stop ? &*(next - 1) : nullptr;
}

OrbitData::OrbitData(std::vector<OrbitRows> sources, std::vector<ElementSet> sets,
                     EarthOrientation orientation)
    : clock(clock_of_sources(sources, sets)), earth(std::move(orientation)) {
  const std::string name =
      sources.empty() || sources[0].source.empty() ? "the orbit" : sources[0].source;
  const bool is_given = !sources.empty() || !sets.empty();
  take_tables(std::move(sources));
  take_elements(std::move(sets));
  spans = unite(spans);
  if (spans.empty() && is_given)
    throw InputError(
        fmt::format("{}: no row has both a time and a position that can be used", name));
}

void OrbitData::take_tables(std::vector<OrbitRows> sources) {
  std::vector<OrbitRows> run;  // Successive sources that are no segments.
  const auto end_run = [&] {
    if (!run.empty()) tables.push_back(joined_rows(std::exchange(run, {}), diagnostics));
  };
  for (OrbitRows& rows : sources) {
    rests_on_earth |= moving_frame_named(rows.frame) == MovingFrame::itrf;
    prepare_orbit_rows(rows, clock, earth, diagnostics);
    if (rows.usable) end_run();
    (rows.usable ? tables : run).push_back(std::move(rows));
  }
  end_run();

  ArcLayers layers;
  for (const OrbitRows& rows : tables) {
    const std::vector<Arc> pieces = arcs_of(rows);
    for (const Arc& arc : pieces) {
      const TimeSpan wanted = rows.usable.value_or(arc.extent());
      const TimeSpan span{std::max(wanted.start, arc.times.front()),
                          std::min(wanted.stop, arc.times.back())};
      if (!(span.start <= span.stop)) continue;
      layers.cover({span, arc});
      spans.push_back(span);
    }
    if (rows.times.size() > 1 && 2 * pieces.size() > rows.times.size()) {
      diagnostics.push_back({"orbit_too_sparse",
                             fmt::format("{}: most of its rows are too far apart to follow the "
                                         "orbit, so there is none between them",
                                         rows.source),
                             "Give more rows, or to interpolate all the same, {}.",
                             {{"orbit.position_max_gap"}}});
    }
  }
  arcs = layers.in_order();
  for (std::size_t i = 0; i + 1 < tables.size(); ++i)
    compare_hidden(tables[i], layers, diagnostics);
}

void OrbitData::take_elements(std::vector<ElementSet> sets) {
  std::map<double, const ElementSet*> by_epoch;
  for (const ElementSet& set : sets) {
    if (set.catalogue_number() != sets[0].catalogue_number()) {
      throw InputError(fmt::format(
          "the element sets are of several satellites, such as {} and {}.\nGive those of one, or "
          "choose it with --set orbit.object_id=NUMBER.",
          excerpt(sets[0].catalogue_number()), excerpt(set.catalogue_number())));
    }
    by_epoch[clock.value().from_calendar(set.epoch(), TimeScale::utc)] = &set;
  }
  constexpr double reach = Orbit::most_days_from_epoch * 86400.0;
  for (const auto& [epoch, set] : by_epoch) {
    epochs.push_back(epoch);
    elements.push_back(*set);
    spans.push_back({epoch - reach, epoch + reach});
  }
  if (sets.empty()) return;
  // NOLINTNEXTLINE(modernize-make-unique): it would have to move a cache, which has a mutex.
  icrs_from_teme.reset(
      new KnotCache<Eigen::Matrix3d>(dated_frame_knots(Frame("TEME"), clock.value())));
}

std::size_t OrbitData::nearest_elements(double time) const {
  auto next = std::lower_bound(epochs.begin(), epochs.end() - 1, time);
  if (next != epochs.begin() && time - *(next - 1) < *next - time) --next;
  return next - epochs.begin();
}

}  // namespace attitude::detail
