// The tables of a report whose rows are places in time.
#include <fmt/format.h>

#include <algorithm>

#include "base/wording.hpp"
#include "report/page_parts.hpp"
#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

Html length_cell(const TimeSpan& span) {
  return sorted_by(span.duration(), duration_text(span.duration()));
}

Html scrolling_table(const std::vector<Html>& heads, const Html& rows) {
  return element("div", table_of(heads, rows, "numbers"), "scroll");
}

// Says which spans of a table are listed, and how much the others come to.
Html left_out_note(std::string_view kept, std::size_t listed, const std::vector<TimeSpan>& rest) {
  if (rest.empty()) return {};
  const double longest = std::ranges::max(rest, {}, &TimeSpan::duration).duration();
  return note_of(
      fmt::format("Of {}, the table lists {}. It leaves out {}, of up to {} each and {} "
                  "in all.",
                  listed + rest.size(), kept, rest.size(), duration_text(longest),
                  duration_text(total_duration(rest))));
}

Html steady_section(const PageFacts& facts) {
  if (facts.steady.empty()) {
    return section_of("pointings", "Steady pointings",
                      note_of(fmt::format("There is none that moves by less than {:g} arcsec/s.",
                                          facts.steady_options.rate.arcsec())));
  }
  Html rows;
  std::vector<TimeSpan> rest;
  std::size_t listed = 0;
  for (const Segment* segment : facts.steady) {
    if (listed == facts.pointings.size() || facts.pointings[listed] != segment) {
      rest.push_back(segment->span);
      continue;
    }
    const auto& p = segment->mean.pointing;
    rows += table_row({facts.time.link(segment->span, facts.time.text(segment->span.start),
                                       "about_x", {{"data-pointing", std::to_string(listed++)}}),
                       length_cell(segment->span), p ? degrees_text(p->ra, 4) : "",
                       p ? degrees_text(p->dec, 4) : "", p ? degrees_text(p->roll, 2) : "",
                       fmt::format("{:.3f}", segment->mean.drift_arcsec_per_s.norm()),
                       fmt::format("{:.2f}", jitter_of(*segment))});
  }
  return section_of(
      "pointings", "Steady pointings",
      scrolling_table({facts.time.heading("Start"), "Length", "RA (°)", "Dec (°)", "Roll (°)",
                       "Drift (″/s)", "Jitter (″)"},
                      rows) +
          left_out_note("the longest, and the one with the worst jitter", listed, rest));
}

Html spins_section(const PageFacts& facts) {
  if (facts.spins.empty()) return {};
  std::vector<const Segment*> listed = facts.spins;
  const auto cut =
      keep_largest(listed, most_rows_listed, [](const Segment* s) { return s->span.duration(); });
  std::ranges::sort(listed, {}, [](const Segment* s) { return s->span.start; });
  std::vector<TimeSpan> rest;
  rest.reserve(cut.size());
  for (const Segment* segment : cut) rest.push_back(segment->span);

  const bool on_sky = Frame(facts.track.series().frame()).is_icrs();
  Html rows;
  for (const Segment* segment : listed) {
    const Spin& spin = segment->spin.value();
    rows += table_row({facts.time.link(segment->span, facts.time.text(segment->span.start), "rate"),
                       length_cell(segment->span), on_sky ? degrees_text(spin.axis.ra, 4) : "",
                       on_sky ? degrees_text(spin.axis.dec, 4) : "",
                       fmt::format("{:.6g}", spin.rate.degrees()),
                       fmt::format("{:.1f}", spin.wobble.arcsec())});
  }
  return section_of("spins", "Spins about a steady axis",
                    scrolling_table({facts.time.heading("Start"), "Length", "Axis RA (°)",
                                     "Axis Dec (°)", "Rate (°/s)", "Wobble (″)"},
                                    rows) +
                        left_out_note("the longest", listed.size(), rest));
}

Html incident_section(const PageFacts& facts, std::string_view id, std::string_view title,
                      const Incidents& incidents, std::string_view plot) {
  if (incidents.largest.empty()) return {};
  Html rows;
  for (const Incident& one : incidents.largest) {
    rows +=
        table_row({facts.time.link(one.span, facts.time.text(one.span.start), plot), one.kind,
                   one.span.duration() > 0.0 ? length_cell(one.span) : sorted_by(0.0, "1 sample"),
                   sorted_by(one.arcsec, size_text(one.arcsec))});
  }
  Html content = scrolling_table({facts.time.heading("Start"), "Kind", "Length", "Size"}, rows);
  const std::size_t listed = incidents.largest.size();
  if (incidents.unranked > 0) {
    content += note_of(fmt::format(
        "Of {}, the table lists {}. Sizes are recorded only for the first {} of a kind and for its "
        "largest, so {} later ones could not be ranked. The timeline shows where they are.",
        incidents.count, listed, Finding::most_runs_listed, incidents.unranked));
  } else if (incidents.count > listed) {
    content += note_of(fmt::format(
        "Of {}, the table lists the largest. It leaves out {}, of up to "
        "{} each.",
        incidents.count, incidents.count - listed, size_text(incidents.largest.back().arcsec)));
  }
  return section_of(id, title, content);
}

}  // namespace

Html pointings_part(const PageFacts& facts) { return steady_section(facts) + spins_section(facts); }

Html gaps_part(const PageFacts& facts) {
  if (facts.gaps.empty()) return section_of("gaps", "Gaps", note_of("There is none."));
  std::vector<TimeSpan> listed = facts.gaps;
  const auto rest =
      keep_largest(listed, most_rows_listed, [](const TimeSpan& gap) { return gap.duration(); });
  Html rows;
  for (const TimeSpan& gap : listed) {
    rows += table_row({facts.time.link(gap, facts.time.text(gap.start)), facts.time.text(gap.stop),
                       length_cell(gap)});
  }
  return section_of(
      "gaps", "Gaps",
      scrolling_table({facts.time.heading("Start"), facts.time.heading("End"), "Length"}, rows) +
          left_out_note("the longest", listed.size(), rest));
}

Html incidents_part(const PageFacts& facts) {
  return incident_section(facts, "glitches", "Spikes and jumps", facts.glitches, "error") +
         incident_section(facts, "disagreements", "Disagreements", facts.disagreements, {});
}

}  // namespace attitude::pipeline
