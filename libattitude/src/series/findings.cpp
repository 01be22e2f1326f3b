#include "series/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/orbit/orbit.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "time/extent.hpp"

namespace attitude {
namespace detail {

std::span<const CountKind> count_kinds() {
  using enum CountKind::Rows;
  using R = CleaningReport;
  // clang-format off
  static const std::vector<CountKind> all = {
      {&R::rows_read, other, {"rows_read", "NREAD", "read"}},
      {&R::rows_kept, other, {"rows_kept", "NKEPT", "kept"}},
      {&R::dropped_non_finite, unusable, {"dropped_non_finite", "NNONFIN", "dropped as null or not finite"}},
      {&R::dropped_zero, unusable, {"dropped_zero", "NZERO", "dropped as zero"}},
      {&R::dropped_not_unit, unusable, {"dropped_not_unit", "NNOTUNIT", "dropped as too far from unit norm"}},
      {&R::dropped_fill_value, unusable, {"dropped_fill_value", "NFILL", "dropped as a fill value"}},
      {&R::dropped_invalid, unusable, {"dropped_invalid", "NINVALID", "dropped by a validity column"}},
      {&R::dropped_stuck, unusable, {"dropped_stuck", "NSTUCKDR", "dropped as stuck"}},
      {&R::dropped_spike, spare, {"dropped_spike", "NSPIKEDR", "dropped as a spike"}},
      {&R::dropped_duplicate, spare, {"dropped_duplicate", "NDUPLIC", "dropped as a duplicate"}},
      {&R::dropped_conflict, spare, {"dropped_conflict", "NCONFLIC", "dropped as a conflicting repeat"}},
      {&R::dropped_outranked, spare, {"dropped_outranked", "NOUTRANK", "dropped for a higher priority"}},
      {&R::normalized, other, {"normalized", "NNORMAL", "normalised"}},
      {&R::out_of_order, other, {"out_of_order", "NUNORDER", "out of time order"}},
      {&R::sign_flips, other, {"sign_flips", "NSIGNFLP", "with a sign flip"}}};
  // clang-format on
  return all;
}

std::span<const FindingKind> finding_kinds() {
  using R = CleaningReport;
  // clang-format off
  static const std::vector<FindingKind> all = {
      {&R::conflicts, "conflicts", {},
       "rows that overlap in time conflict at {noun}, by up to {worst}",
       "conflict: rows that overlap in time give different attitudes at {noun}, up to {worst} "
       "apart (at {time:.3f} s), in {runs}. Of rows with the same time one was kept.", "time"},
      {&R::outranked, "outranked", {},
       "{noun} gave way to a higher priority and disagree with it by up to {worst}",
       "{noun} gave way to a higher priority and disagree with it, by up to {worst} (at "
       "{time:.3f} s), in {runs}", "row"},
      {&R::stuck, "stuck", {"flagged_stuck", "NSTUCK", "flagged as stuck"},
       "the telemetry may be stuck in {rows} rows",
       "the telemetry may be stuck: {rows} rows repeat a quaternion bit for bit, in {runs}. They "
       "are flagged stuck", "row", "max_stuck_run"},
      {&R::isolated, "isolated", {"flagged_isolated", "NISOLATE", "flagged as isolated"},
       "some times may be wrong: long gaps separate {noun} from all the others",
       "some times may be wrong: long gaps separate {noun} from all the others, in {runs}. They are "
       "flagged isolated.", "sample"},
      {&R::spikes, "spikes", {"found_spikes", "NSPIKE", "found to be a spike"},
       "the attitude has {noun}, of up to {worst}",
       "the attitude has {noun}, of up to {worst} (at {time:.3f} s); see the flag spike",
       "spike", "remove_glitches", "spikes", "They were removed.", "spikes were removed: "},
      {&R::jumps, "jumps", {"found_jumps", "NJUMP", "found to follow a jump"},
       "the attitude has {noun}, of up to {worst}",
       "the attitude has {noun}, of up to {worst} (at {time:.3f} s); see the flag jump",
       "jump", "remove_glitches", "jumps", "Each was made a gap.", "jumps were made gaps: "},
      {&R::bad_rates, "bad_rates", {"discarded_rates", "NBADRATE", "with a rate that was not believed"},
       "the rates of {noun} fit neither the rates around them nor the samples, and were not used",
       "the rates of {noun} fit neither the rates around them nor the samples, and were not used, in "
       "{runs}", "row"}};
  // clang-format on
  return all;
}

namespace {

std::size_t rows_that_were(CountKind::Rows rows, const CleaningReport& report) {
  std::size_t sum = 0;
  for (const CountKind& kind : count_kinds()) sum += kind.rows == rows ? report.*kind.member : 0;
  return sum;
}

// For example "27 spans (1.0 to 2.0 s, ..., and 24 more)".
std::string list_runs(const Finding& finding) {
  constexpr std::size_t shown = 3;
  std::vector<std::string> spans;
  for (const Finding::Run& run : finding.runs) {
    if (spans.size() == shown) break;
    spans.push_back(run.rows == 1
                        ? fmt::format("at {:.3f} s", run.span.start)
                        : fmt::format("{:.3f} to {:.3f} s", run.span.start, run.span.stop));
  }
  if (finding.run_count > shown)
    spans.push_back(fmt::format("and {} more", finding.run_count - shown));
  return fmt::format("{} ({})", counted(finding.run_count, "span"), join(spans));
}

// Fills the finding's figures into the text, and gives the diagnostic their times and size.
Diagnostic diagnostic_of(const Finding& finding, std::string_view code, std::string_view brief,
                         std::string_view text, std::string_view noun) {
  const auto filled = [&](std::string_view pattern) {
    using fmt::arg;
    return fmt::format(fmt::runtime(pattern), arg("rows", finding.rows),
                       arg("noun", counted(finding.rows, noun)),
                       arg("worst", size_text(finding.worst_arcsec)),
                       arg("time", finding.worst_time), arg("runs", list_runs(finding)));
  };
  const bool has_angle = finding.worst_arcsec > 0.0;
  return {.code = std::string(code),
          .text = filled(text),
          .span = finding.extent,
          .size = has_angle ? finding.worst_arcsec : static_cast<double>(finding.rows),
          .unit = has_angle ? "arcsec" : "rows",
          .brief = filled(brief),
          .worst_time = has_angle ? std::optional(finding.worst_time) : std::nullopt};
}

}  // namespace

void diagnose(const Series& series, Diagnostics& found) {
  const CleaningReport& report = series.report();
  const auto add = [&found](const char* code, std::string text, auto size, const char* unit) {
    found.push_back(
        {.code = code, .text = std::move(text), .size = static_cast<double>(size), .unit = unit});
  };
  std::vector<std::string> reasons;
  for (const CountKind& kind : count_kinds()) {
    if (kind.rows == CountKind::Rows::unusable && report.*kind.member > 0)
      reasons.push_back(fmt::format("{} {}", report.*kind.member, kind.names.meaning));
  }
  if (const std::size_t rows = report.dropped_as_bad(); rows > 0) {
    add("unusable_rows",
        fmt::format("{} of {} rows could not be used: {}", rows, report.rows_read,
                    join(reasons, "; ")),
        rows, "rows");
    found.back().span = report.unusable_extent;
  }
  // Quaternions that were stored as float32, or with six decimals, stay below this.
  constexpr double norm_error_of_rounding = 1e-4;
  if (const double error = report.worst_norm_error; error > norm_error_of_rounding) {
    add("not_normalized",
        fmt::format("quaternions were up to {:.3g} from unit norm, and were normalised", error),
        error, "");
  }
  if (const std::size_t rows = report.out_of_order; rows > 0) {
    add("out_of_order",
        fmt::format("the times run backwards at {}; the rows were sorted", counted(rows, "row")),
        rows, "rows");
    found.back().span = report.out_of_order_extent;
    found.back().brief =
        fmt::format("rows were sorted, as the times run backwards at {}", counted(rows, "row"));
  }
  for (const FindingKind& kind : finding_kinds()) {
    if ((report.*kind.member).rows == 0) continue;
    found.push_back(
        diagnostic_of(report.*kind.member, kind.name, kind.brief, kind.text, kind.noun));
    if (kind.cure.empty()) continue;
    found.back().advice = "To remove them, give {}.";
    found.back().cures = {{std::string(kind.cure), std::string(kind.cure_value)}};
  }
  if (const Frame frame(series.frame()); frame.kind() == Frame::Kind::fixed) {
    found.push_back(
        {"no_sky",
         fmt::format(
             "the attitude is given against the frame {}. Quaternions and matrices are against "
             "that frame, and there are no sky angles",
             series.frame()),
         "To turn it to the sky, add {}.",
         {{"output_frame", "ICRS"}}});
  } else if (const auto moving = moving_frame_named(series.frame());
             moving || frame.name() == "LVLH") {
    const bool needs_orbit = moving != MovingFrame::itrf;
    found.push_back(
        {"no_sky",
         fmt::format("the attitude is given against the frame {}, which is not fixed to the sky. "
                     "Quaternions and matrices are against that frame, and there are no sky angles",
                     series.frame()),
         needs_orbit ? "To turn it to the sky, add {}; or {} if the input has its own positions."
                     : "To turn it to the sky, add {}.",
         {{"output_frame", "ICRS"}}});
    if (needs_orbit) found.back().cures.insert(found.back().cures.begin(), {"orbit"});
  } else if (!frame.is_icrs()) {
    found.push_back(
        {"no_sky", fmt::format("the attitude is given against the frame {}, which is not known to "
                               "be fixed to the sky. Quaternions and matrices are against that "
                               "frame, and there are no sky angles.",
                               series.frame())});
  }
  if (!series.clock()) {
    found.push_back({"no_epoch",
                     "the times have no known epoch, so there are no dates",
                     "State it with {} and {}.",
                     {{"mjdref"}, {"time_scale"}}});
  }
}

void diagnose(const SelfCheckReport& report, const std::string& place, std::optional<Trust> trust,
              Diagnostics& found) {
  if (report.rows_compared == 0) {
    found.push_back({"not_checked", fmt::format("{}: no row has both a quaternion and {}, so the "
                                                "convention is not checked",
                                                place, report.columns)});
  }
  if (report.disagreements.rows == 0) return;
  Diagnostic& one = found.emplace_back(
      diagnostic_of(report.disagreements, "angles_disagree", "by up to {worst}",
                    "by up to {worst} (at {time:.3f} s), in {runs}. These rows are flagged "
                    "angles_disagree",
                    "row"));
  one.text = fmt::format(
      "{}: the quaternions and {} disagree by more than {:g} arcsec in {} of {} rows, {}", place,
      report.columns, report.tolerance_arcsec, report.disagreements.rows, report.rows_compared,
      one.text);
  one.brief =
      fmt::format("{}: the quaternions and {} disagree in {} of {} rows, {}", place, report.columns,
                  report.disagreements.rows, report.rows_compared, one.brief);
  one.advice = "The angles were used.";
  if (trust == Trust::angles) return;
  one.advice = "The quaternions were used; {} uses the angles.";
  one.cures = {{"trust", "angles"}};
}

std::vector<std::string> messages_of(const Diagnostics& found, bool with_dates) {
  std::vector<std::string> messages;
  for (const Diagnostic& one : found) {
    if (with_dates || !one.concerns_dates) messages.push_back(one.message());
  }
  return messages;
}

}  // namespace detail

void CleaningReport::append(const CleaningReport& later) {
  for (const detail::CountKind& kind : detail::count_kinds())
    this->*kind.member += later.*kind.member;
  for (const detail::FindingKind& kind : detail::finding_kinds())
    (this->*kind.member).append(later.*kind.member);
  worst_norm_error = std::max(worst_norm_error, later.worst_norm_error);
  detail::widen(unusable_extent, later.unusable_extent);
  detail::widen(out_of_order_extent, later.out_of_order_extent);
}

std::size_t CleaningReport::dropped() const {
  return dropped_as_bad() + detail::rows_that_were(detail::CountKind::Rows::spare, *this);
}

std::size_t CleaningReport::dropped_as_bad() const {
  return detail::rows_that_were(detail::CountKind::Rows::unusable, *this);
}

std::vector<CleaningReport::Count> CleaningReport::counts() const {
  std::vector<Count> all;
  for (const detail::CountKind& kind : detail::count_kinds())
    all.emplace_back(kind.names).value = this->*kind.member;
  for (const detail::FindingKind& kind : detail::finding_kinds()) {
    if (!kind.counts.name.empty()) all.emplace_back(kind.counts).value = (this->*kind.member).rows;
  }
  return all;
}

}  // namespace attitude
