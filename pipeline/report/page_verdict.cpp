// The verdict at the top of a report, with a link from each reason and warning to its place.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/wording.hpp"
#include "report/page_parts.hpp"
#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

// Some measures that are spoken of together, and the link to where they come from.
struct Topic {
  std::vector<std::string> measures;
  Html link;
};

Html link_to_section(std::string_view id, std::string_view words) {
  return element_with("a", {{"href", fmt::format("#{}", id)}}, words);
}

std::vector<Topic> topics_of(const PageFacts& facts) {
  const auto from = [&facts](std::string_view words, const std::optional<TimeSpan>& span,
                             std::string_view plot = {}) {
    if (!span) return link_to_section("plots", "see the plots");
    return facts.time.link(*span, fmt::format("{} {}", words, facts.time.full_text(span->start)),
                           plot);
  };
  const auto worst = [&from](const std::optional<Incident>& incident, std::string_view plot = {}) {
    return from("worst at", incident ? std::optional(incident->span) : std::nullopt, plot);
  };
  const StepScan& steps = facts.steps;
  const Incidents& disagreements = facts.disagreements;
  const auto longest_gap = facts.gaps.empty() ? std::nullopt : std::optional(facts.gaps[0]);
  return {
      {{"coverage"}, from("longest gap from", longest_gap)},
      {{"no_sky"}, link_to_section("provenance", "see the frame and the profile")},
      {{"failed_checksums"}, link_to_section("self-check", "see the inputs")},
      {{"dropped_fraction"}, link_to_section("cleaning", "see the counts")},
      {{"disagreeing_rows", "self_check_arcsec"}, worst(disagreements.worst_of({"own angles"}))},
      {{"overlap_arcsec"}, worst(disagreements.worst_of({"conflict", "outranked"}))},
      {{"conflict_rows", "overlap_arcsec"}, worst(disagreements.worst_of({"conflict"}))},
      {{"spike_rows", "jump_rows", "glitch_arcsec"},
       worst(facts.glitches.worst_of({"spike", "jump"}), "error")},
      {{"interpolation_error_arcsec"}, worst(steps.worst_error, "error")},
      {{"ambiguous_steps"}, from("longest from", steps.longest("ambiguous_turn"), "rate")},
      {{"stuck_rows"}, from("longest from", steps.longest("stuck"), "rate")},
      {{"isolated_rows"}, from("one is at", steps.longest("isolated"))}};
}

// The sentence of a limit holds the limit's key, which ends in the name of its measure.
bool is_limit_of(const Topic& topic, const std::string& sentence) {
  return std::ranges::any_of(topic.measures, [&sentence](const std::string& measure) {
    return sentence.find("_" + measure) != std::string::npos;
  });
}

// A remark belongs to the topic whose measures alone give rise to it, however it is worded.
bool is_remark_of(const Topic& topic, const std::string& sentence, const QualityMeasures& all) {
  QualityMeasures own;
  for (const std::string& name : topic.measures) {
    if (all.contains(name)) own[name] = all.at(name);
  }
  return std::ranges::count(judge_quality(own).remarks, sentence) > 0;
}

Html reason_items(const PageFacts& facts) {
  const Quality& quality = facts.quality;
  const std::vector<Topic> topics = topics_of(facts);
  const auto link_for = [&topics](const auto& is_its_topic) {
    const auto topic = std::ranges::find_if(topics, is_its_topic);
    return topic == topics.end() ? Html() : Html(" · ") + topic->link;
  };
  Html items;
  for (const std::string& text : quality.attention) {
    items += element("li", element("b", text) +
                               link_for([&](const Topic& one) { return is_limit_of(one, text); }));
  }
  for (const std::string& text : quality.remarks) {
    items += element("li", Html(text) + link_for([&](const Topic& one) {
                             return is_remark_of(one, text, quality.measures);
                           }));
  }
  if (quality.verdict() == Verdict::good)
    items += element("li", "No limit is exceeded, and no fault was found in the telemetry");
  if (!facts.dataset.convention_checked()) {
    items +=
        element("li", Html("The convention could not be checked against the file's own angles · ") +
                          link_to_section("self-check", "see the self-check"));
  }
  return items;
}

struct ListedWarning {
  std::string_view text;
  const Diagnostic* diagnostic = nullptr;
  std::size_t rank = 0;  ///< Among those with its code, from the largest down.
};

// An archive rewrites the paths with which warnings begin, so a warning is matched with its
// diagnostic by the end of the diagnostic's text. Both lists are in the same order.
std::vector<ListedWarning> warnings_of(const Dataset& dataset) {
  static constexpr std::size_t characters_compared = 40;
  std::vector<ListedWarning> warnings;
  warnings.reserve(dataset.warnings.size() + 1);
  auto next = dataset.diagnostics.begin();
  for (const std::string& text : dataset.warnings) {
    const auto found = std::find_if(next, dataset.diagnostics.end(), [&text](const Diagnostic& d) {
      const std::size_t skipped = d.text.size() - std::min(d.text.size(), characters_compared);
      return text.find(std::string_view(d.text).substr(skipped)) != std::string::npos;
    });
    const bool is_found = found != dataset.diagnostics.end();
    warnings.push_back({text, is_found ? &*found : nullptr});
    if (is_found) next = found + 1;
  }
  const std::string& calendar = dataset.calendar_warning;
  if (!calendar.empty() && std::ranges::count(dataset.warnings, calendar) == 0)
    warnings.push_back({calendar});
  return warnings;
}

// Many warnings of one kind must not crowd out the only one of another.
void keep_largest_of_each_code(std::vector<ListedWarning>& warnings) {
  keep_largest(warnings, warnings.size(), [](const ListedWarning& one) {
    return one.diagnostic != nullptr ? one.diagnostic->size.value_or(0.0) : 0.0;
  });
  std::map<std::string, std::size_t> seen;
  for (ListedWarning& one : warnings)
    one.rank = seen[one.diagnostic != nullptr ? one.diagnostic->code : ""]++;
  std::ranges::stable_sort(warnings, {}, &ListedWarning::rank);
  warnings.resize(most_rows_listed);
}

Html warning_details(const PageFacts& facts) {
  std::vector<ListedWarning> warnings = warnings_of(facts.dataset);
  const std::size_t count = warnings.size();
  if (count == 0) return {};
  Html shortened;
  if (count > most_rows_listed) {
    keep_largest_of_each_code(warnings);
    shortened = note_of(fmt::format("The largest of each kind are listed, and {} are left out.",
                                    count - warnings.size()));
  }
  const TimeSpan& extent = facts.time.extent();
  Html items;
  for (const ListedWarning& warning : warnings) {
    Html item = warning.text;
    const auto span = warning.diagnostic != nullptr ? warning.diagnostic->span : std::nullopt;
    if (span && span->stop >= extent.start && span->start < extent.stop) {
      const std::string start = facts.time.full_text(std::max(span->start, extent.start));
      item +=
          Html(" · ") + facts.time.link(*span, (span->duration() > 0.0 ? "from " : "at ") + start);
    }
    items += element("li", item);
  }
  return element("details", element("summary", counted(count, "warning") + " on reading") +
                                element("ul", items) + shortened);
}

}  // namespace

Html verdict_part(const PageFacts& facts) {
  return verdict_block(facts.quality.verdict(),
                       element("ul", reason_items(facts)) + warning_details(facts));
}

}  // namespace attitude::pipeline
