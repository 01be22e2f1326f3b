#include "report/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/version.hpp"
#include "base/wording.hpp"
#include "report/html.hpp"
#include "report/plot_data.hpp"

namespace attitude::pipeline {
namespace {

constexpr std::size_t most_rows_listed = 200;

std::string moment_text(const Track& track, double time) {
  const auto utc = utc_of(track, time);
  return utc ? fmt::format("{} {}", utc->substr(0, 10), utc->substr(11, 8))
             : fmt::format("{:.3f} s", time);
}

Html more_note(std::size_t count) {
  if (count <= most_rows_listed) return {};
  return element("p", fmt::format("And {} more.", count - most_rows_listed), "note");
}

class PageWriter {
 public:
  PageWriter(const Dataset& dataset, const ReportSubject& subject)
      : dataset_(dataset),
        track_(dataset.track),
        subject_(subject),
        spans_(intersect(track_.spans(), {&subject.window, 1})),
        segments_(find_segments(track_, spans_, subject.steady)) {
    for (const Segment& segment : segments_) {
      if (segment.motion == Motion::steady) steady_.push_back(&segment);
      if (segment.spin) spins_.push_back(&segment);
    }
    if (segments_.size() == 1 && !spins_.empty()) {
      spin_ = spins_[0]->spin;
    } else if (steady_.empty() && total_duration(spans_) > 0.0) {
      spin_ = find_spin(track_, spans_, subject.steady);
    }
  }

  std::string write() const {
    Html body = heading() + verdict() + figures();
    body +=
        element("div",
                element("section", element("h2", "Track on the sky") + element("div", {}, "sky")) +
                    element("section", pointings() + spins()),
                "pair");
    body += element("section", element("h2", "Against time") + element("div", {}, "plots") +
                                   element("noscript", "The plots need JavaScript."));
    body += element("div",
                    element("section", self_check() + glitches()) + element("section", cleaning()),
                    "pair");
    body += element("section", provenance());
    body += Html::trusted(fmt::format("<script type=\"application/json\" id=\"data\">{}</script>\n",
                                      plot_data(track_, subject_.window, segments_)));
    for (const char* const script : {"dygraph", "drawing", "sky", "timeline", "plots"})
      body += element("script", Html::trusted(page_asset(script)));
    return html_document(
        fmt::format("{}: {}", subject_.title, headline_of(subject_.quality.verdict())), body);
  }

 private:
  Html heading() const {
    std::string line;
    for (const char* const key : {"TELESCOP", "OBJECT"}) {
      const Settings& keywords = dataset_.inputs.at(0).keywords;
      if (keywords.contains(key)) line += keywords.at(key) + " · ";
    }
    const auto& [start, stop] = subject_.window;
    line += fmt::format("{} to {}{}", moment_text(track_, start), moment_text(track_, stop),
                        utc_of(track_, stop) ? " UTC" : "");
    return element("header", element("h1", subject_.title) + element("p", line));
  }

  Html verdict() const {
    const Quality& quality = subject_.quality;
    Html reasons;
    for (const std::string& text : quality.attention) reasons += element("li", element("b", text));
    for (const std::string& text : quality.remarks) reasons += element("li", text);
    if (quality.verdict() == Verdict::good)
      reasons += element("li", "No limit is exceeded, and no fault was found in the telemetry");
    if (!dataset_.convention_checked())
      reasons += element("li", "The convention could not be checked against the file's own angles");
    std::vector<std::string> warnings = dataset_.warnings;
    if (!dataset_.calendar_warning.empty()) warnings.push_back(dataset_.calendar_warning);
    const std::size_t count = warnings.size();
    warnings.resize(std::min(count, most_rows_listed));
    const Html details =
        element("details", element("summary", counted(count, "warning") + " on reading") +
                               list_of(warnings) + more_note(count));
    return verdict_block(quality.verdict(),
                         element("ul", reasons) + (count > 0 ? details : Html()));
  }

  Html figures() const {
    const auto figure = [](std::string_view label, const std::string& value,
                           const std::string& note) {
      return element("div", element("span", label) + element("b", value) + element("span", note));
    };
    const double covered = total_duration(spans_);
    std::vector<TimeSpan> gaps = subtract({&subject_.window, 1}, spans_);
    std::erase_if(gaps, [](const TimeSpan& gap) { return gap.duration() < 1e-5; });
    double longest = 0.0;
    for (const TimeSpan& gap : gaps) longest = std::max(longest, gap.duration());
    Html all = figure(
        "Coverage", fmt::format("{:.1f}%", 100.0 * subject_.quality.measures.at("coverage")),
        gaps.empty()
            ? duration_text(covered) + ", no gap"
            : fmt::format("{}, of up to {}", counted(gaps.size(), "gap"), duration_text(longest)));
    double steady = 0.0;
    std::vector<double> jitters;
    for (const Segment* segment : steady_) {
      steady += segment->span.duration();
      jitters.push_back(segment->mean.jitter_arcsec.norm());
    }
    std::ranges::sort(jitters);
    if (spin_) {
      all += figure("Spin", fmt::format("{:.5g} deg/s", spin_->rate.degrees()),
                    fmt::format("a turn in {:.6g} s", spin_->period()));
    } else if (steady_.empty() && !spins_.empty()) {
      all += figure("Spin", counted(spins_.size(), "segment"), "no one axis holds throughout");
    } else {
      all += figure(
          "Steady", fmt::format("{:.1f}%", covered > 0.0 ? 100.0 * steady / covered : 0.0),
          fmt::format("{} in {}", duration_text(steady), counted(steady_.size(), "pointing")));
    }
    if (!jitters.empty())
      all += figure("Jitter", size_text(jitters[jitters.size() / 2]),
                    fmt::format("median; worst {}", size_text(jitters.back())));
    all += figure("Interpolation error",
                  size_text(subject_.quality.measures.at("interpolation_error_arcsec")),
                  fmt::format("worst, as estimated for {}", to_string(track_.options().method)));
    return element("div", all, "figures");
  }

  Html pointings() const {
    Html rows;
    for (const Segment* segment :
         std::span(steady_).first(std::min(steady_.size(), most_rows_listed))) {
      const auto& p = segment->mean.pointing;
      rows += table_row({moment_text(track_, segment->span.start),
                         duration_text(segment->span.duration()), p ? degrees_text(p->ra, 4) : "",
                         p ? degrees_text(p->dec, 4) : "", p ? degrees_text(p->roll, 2) : "",
                         fmt::format("{:.3f}", segment->mean.drift_arcsec_per_s.norm()),
                         fmt::format("{:.2f}", segment->mean.jitter_arcsec.norm())});
    }
    const Html title = element("h2", "Steady pointings");
    if (steady_.empty())
      return title + element("p",
                             fmt::format("There is none that moves by less than {:g} arcsec/s.",
                                         subject_.steady.rate.arcsec()),
                             "note");
    const Html table =
        table_of({utc_of(track_, steady_[0]->span.start) ? "Start (UTC)" : "Start", "Length",
                  "RA (°)", "Dec (°)", "Roll (°)", "Drift (″/s)", "Jitter (″)"},
                 rows, "numbers");
    return title + element("div", table + more_note(steady_.size()), "scroll");
  }

  Html spins() const {
    if (spins_.empty()) return {};
    const bool on_sky = Frame(track_.series().frame()).is_icrs();
    Html rows;
    for (const Segment* segment :
         std::span(spins_).first(std::min(spins_.size(), most_rows_listed))) {
      const Spin& spin = segment->spin.value();
      rows += table_row(
          {moment_text(track_, segment->span.start), duration_text(segment->span.duration()),
           on_sky ? degrees_text(spin.axis.ra, 4) : "",
           on_sky ? degrees_text(spin.axis.dec, 4) : "", fmt::format("{:.6g}", spin.rate.degrees()),
           fmt::format("{:.1f}", spin.wobble.arcsec())});
    }
    const Html table =
        table_of({utc_of(track_, spins_[0]->span.start) ? "Start (UTC)" : "Start", "Length",
                  "Axis RA (°)", "Axis Dec (°)", "Rate (°/s)", "Wobble (″)"},
                 rows, "numbers");
    return element("h2", "Spins about a steady axis") +
           element("div", table + more_note(spins_.size()), "scroll");
  }

  Html self_check() const {
    Html rows;
    for (const InputReport& input : listed_inputs())
      rows += table_row({input.path.filename().string(), self_check_text(input)});
    return element("h2", "Self-check") +
           element("div", table_of({}, rows) + more_note(dataset_.inputs.size()), "scroll");
  }

  Html glitches() const {
    const CleaningReport& report = track_.series().report();
    std::vector<std::pair<const Finding::Run*, const char*>> found;
    for (const auto& [finding, kind] :
         {std::pair(&report.spikes, "spike"), std::pair(&report.jumps, "jump")}) {
      for (const Finding::Run& run : finding->runs) {
        if (run.span.start >= subject_.window.start && run.span.start < subject_.window.stop)
          found.emplace_back(&run, kind);
      }
    }
    if (found.empty()) return {};
    std::ranges::stable_sort(found, std::greater(),
                             [](const auto& one) { return one.first->worst_arcsec; });
    Html rows;
    for (const auto& [run, kind] : std::span(found).first(std::min(found.size(), most_rows_listed)))
      rows += table_row({moment_text(track_, run->span.start), kind, size_text(run->worst_arcsec)});
    return element("h2", "Spikes and jumps, the largest first") +
           element("div", table_of({}, rows, "numbers") + more_note(found.size()), "scroll");
  }

  Html cleaning() const {
    Html rows;
    for (const CleaningReport::Count& count : track_.series().report().counts()) {
      if (count.value > 0)
        rows += table_row({fmt::format("Rows {}", count.meaning), std::to_string(count.value)});
    }
    return element("h2", "Cleaning") + table_of({}, rows, "numbers") +
           element("p", "These count all rows of the inputs. Every other count is 0.", "note");
  }

  Html provenance() const {
    const TrackOptions& options = track_.options();
    const auto& clock = track_.series().clock();
    Html rows = table_row(
        {"Software", fmt::format("attitude {}, on {}", version(), options.vector_target)});
    rows += table_row(
        {"Profile", dataset_.profile.name() +
                        (options.instrument ? ": " + options.instrument->describe() : "")});
    rows += table_row({"Frame", track_.series().frame()});
    rows += table_row({"Clock", clock ? clock->describe() : "no known epoch"});
    rows += table_row(
        {"Interpolation",
         fmt::format("{}{}{}", to_string(options.method),
                     options.max_gap ? fmt::format(", across up to {} s", *options.max_gap) : "",
                     options.extrapolate > 0.0
                         ? fmt::format(", and {} s beyond each span", options.extrapolate)
                         : "")});
    for (const InputReport& input : listed_inputs()) {
      rows +=
          table_row({"Input", fmt::format("{}{}, {}, XXH3-128 {}", input.path.string(),
                                          input.hdu.empty() ? "" : fmt::format("[{}]", input.hdu),
                                          counted(input.rows, "row"), input.hash)});
    }
    Html settings;
    for (const auto& [key, value] : dataset_.profile.settings())
      settings += table_row({key, value});
    return element("h2", "Provenance") + table_of({}, rows) + more_note(dataset_.inputs.size()) +
           element("details", element("summary", "Settings") + table_of({}, settings));
  }

  std::span<const InputReport> listed_inputs() const {
    return std::span(dataset_.inputs).first(std::min(dataset_.inputs.size(), most_rows_listed));
  }

  const Dataset& dataset_;
  const Track& track_;
  const ReportSubject& subject_;
  std::vector<TimeSpan> spans_;
  std::vector<Segment> segments_;
  std::vector<const Segment*> steady_;
  std::vector<const Segment*> spins_;
  std::optional<Spin> spin_;
};

}  // namespace

std::string report_page(const Dataset& dataset, const ReportSubject& subject) {
  return PageWriter(dataset, subject).write();
}

bool has_plotting_library() { return !page_asset("dygraph").empty(); }

}  // namespace attitude::pipeline
