#include "report/page.hpp"

#include <fmt/format.h>

#include "report/page_parts.hpp"
#include "report/plot_data.hpp"

namespace attitude::pipeline {
namespace {

Html page_heading(const PageFacts& facts, const ReportSubject& subject) {
  Html line;
  if (subject.version > 0) {
    line +=
        link_to("index.html", "All products") + fmt::format(" · Version {} · ", subject.version);
  }
  const Settings& keywords = facts.dataset.inputs.at(0).keywords;
  for (const char* const key : {"TELESCOP", "OBJECT"}) {
    if (keywords.contains(key)) line += keywords.at(key) + " · ";
  }
  line += fmt::format("{} to {}", facts.time.text(subject.window.start),
                      facts.time.full_text(subject.window.stop));
  return element("header", element("h1", subject.title) + element("p", line));
}

Html plots_part(const PageFacts& facts) {
  const TimeSpan& drawn = facts.time.extent();
  const TimeSpan& window = facts.window;
  Html content = element("div", {}, "plots") + element("noscript", "The plots need JavaScript.");
  const auto leave_out = [&](std::string_view side, double edge) {
    content += note_of(
        fmt::format("The plots leave out the lone samples {} {}, which lie far from all others.",
                    side, facts.time.full_text(edge)));
  };
  if (drawn.start > window.start) leave_out("before", drawn.start);
  if (drawn.stop < window.stop) leave_out("after", drawn.stop);
  return section_of("plots", "Against time", content);
}

}  // namespace

std::string report_page(const Dataset& dataset, const ReportSubject& subject) {
  const PageFacts facts(dataset, subject.window, subject.quality, subject.steady);
  Html body = page_heading(facts, subject) + verdict_part(facts) + tiles_part(facts);
  body += element("div",
                  section_of("sky", "Track on the sky", element("div", {}, "sky")) +
                      element("div", pointings_part(facts)),
                  "pair");
  body += plots_part(facts) + spectrum_part(facts) + sensors_part(facts);
  body += element(
      "div",
      gaps_part(facts) + incidents_part(facts) + self_check_part(facts) + cleaning_part(facts),
      "pair");
  body += provenance_part(facts);
  body += element_with("script", {{"type", "application/json"}, {"id", "data"}},
                       Html::trusted(plot_data(facts)));
  body += scripts_of({"dygraph", "sorting", "drawing", "view", "axis", "timeline", "plots",
                      "controls", "sky", "links"});
  return html_document(fmt::format("{}: {}", subject.title, headline_of(subject.quality.verdict())),
                       body);
}

bool has_plotting_library() { return !page_asset("dygraph").empty(); }

}  // namespace attitude::pipeline
