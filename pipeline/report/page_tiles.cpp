// The main figures of a report. Each tile is a link to the place that its figure comes from.
#include <fmt/format.h>

#include <algorithm>

#include "base/wording.hpp"
#include "report/page_parts.hpp"

namespace attitude::pipeline {
namespace {

struct Tile {
  std::string label;
  std::string value;
  std::string note;

  Html content(const std::string& place) const {
    return element("span", label) + element("b", value) + element("span", note) +
           element("span", place, "place");
  }
};

Html tile_to_section(const Tile& tile, std::string_view id, const std::string& words) {
  return element_with("a", {{"href", fmt::format("#{}", id)}}, tile.content(words));
}

Html tile_to_place(const PageFacts& facts, const Tile& tile, const TimeSpan& span,
                   std::string_view plot = {}, Attributes more = {}) {
  return facts.time.link(span, tile.content(facts.time.full_text(span.start)), plot,
                         std::move(more));
}

Html tile_to_pointing(const PageFacts& facts, const Tile& tile, const Segment* pointing) {
  const auto index = std::ranges::find(facts.pointings, pointing) - facts.pointings.begin();
  return tile_to_place(facts, tile, pointing->span, "about_x",
                       {{"data-pointing", std::to_string(index)}});
}

Html coverage_tile(const PageFacts& facts) {
  Tile tile{"Coverage", share_text(facts.quality.measures.at("coverage")),
            duration_text(total_duration(facts.spans)) + ", no gap"};
  if (facts.gaps.empty())
    return facts.time.link(facts.time.extent(), tile.content("see all of it"));
  tile.note = fmt::format("{}; longest {}", counted(facts.gaps.size(), "gap"),
                          duration_text(facts.gaps[0].duration()));
  return tile_to_place(facts, tile, facts.gaps[0]);
}

Html motion_tile(const PageFacts& facts) {
  if (facts.spin) {
    const Tile tile{"Spin", fmt::format("{:.5g} deg/s", facts.spin->rate.degrees()),
                    fmt::format("a turn in {:.6g} s", facts.spin->period())};
    return facts.time.link(facts.time.extent(), tile.content("see the rate"), "rate");
  }
  if (facts.steady.empty() && !facts.spins.empty()) {
    return tile_to_section(
        {"Spin", counted(facts.spins.size(), "segment"), "no one axis holds throughout"}, "spins",
        "see the segments");
  }
  if (facts.steady.empty()) {
    return facts.time.link(facts.time.extent(),
                           Tile{"Steady", share_text(0.0), "no pointing"}.content("see the rate"),
                           "rate");
  }
  double steady = 0.0;
  for (const Segment* segment : facts.steady) steady += segment->span.duration();
  const double covered = total_duration(facts.spans);
  return tile_to_pointing(facts,
                          {"Steady", share_text(covered > 0.0 ? steady / covered : 0.0),
                           fmt::format("{}; longest {}", counted(facts.steady.size(), "pointing"),
                                       duration_text(facts.longest_pointing->span.duration()))},
                          facts.longest_pointing);
}

Html jitter_tile(const PageFacts& facts) {
  if (facts.steady.empty()) return {};
  std::vector<double> jitters;
  jitters.reserve(facts.steady.size());
  for (const Segment* segment : facts.steady) jitters.push_back(jitter_of(*segment));
  std::ranges::sort(jitters);
  const double median = (jitters[(jitters.size() - 1) / 2] + jitters[jitters.size() / 2]) / 2.0;
  return tile_to_pointing(
      facts, {"Median jitter", size_text(median), "worst " + size_text(jitters.back())},
      facts.worst_jitter);
}

Html interpolation_tile(const PageFacts& facts) {
  const Tile tile{"Worst interpolation error",
                  size_text(facts.quality.measures.at("interpolation_error_arcsec")),
                  fmt::format("as estimated for {}", to_string(facts.track.options().method))};
  const auto& worst = facts.steps.worst_error;
  return worst ? tile_to_place(facts, tile, worst->span, "error")
               : tile_to_section(tile, "plots", "see the plots");
}

Html incident_tile(const PageFacts& facts, const std::optional<Incident>& worst,
                   const std::string& label, const std::string& note, std::string_view plot = {}) {
  if (!worst) return {};
  return tile_to_place(facts, {label, size_text(worst->arcsec), note}, worst->span, plot);
}

}  // namespace

Html tiles_part(const PageFacts& facts) {
  Html tiles =
      coverage_tile(facts) + motion_tile(facts) + jitter_tile(facts) + interpolation_tile(facts);
  tiles += incident_tile(facts, facts.disagreements.worst_of({"own angles"}), "Worst disagreement",
                         "of angles and quaternions");
  tiles += incident_tile(facts, facts.disagreements.worst_of({"conflict", "outranked"}),
                         "Worst overlap", "between rows for the same time");
  const CleaningReport& cleaning = facts.track.series().report();
  for (const auto& [kind, finding] :
       {std::pair("jump", &cleaning.jumps), std::pair("spike", &cleaning.spikes)}) {
    tiles += incident_tile(facts, facts.glitches.worst_of({kind}), fmt::format("Largest {}", kind),
                           "of " + counted(finding->rows, kind), "error");
  }
  return element("div", tiles, "figures");
}

}  // namespace attitude::pipeline
