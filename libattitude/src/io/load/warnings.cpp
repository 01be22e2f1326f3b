#include "io/load/warnings.hpp"

#include <fmt/format.h>

#include <bit>

#include "core/text.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

// "27 spans (1.0 to 2.0 s, ..., and 24 more)"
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

}  // namespace

void warn_of_self_check(const std::string& place, const SelfCheckReport& report,
                        std::optional<Trust> trust, std::vector<std::string>& warnings) {
  const Finding& found = report.disagreements;
  if (report.rows_compared == 0) {
    warnings.push_back(
        fmt::format("{}: no row has both a quaternion and {}, so the convention is not checked",
                    place, report.columns));
  }
  if (found.rows == 0) return;
  warnings.push_back(fmt::format(
      "{}: the quaternions and {} disagree by more than {:g} arcsec in {} of {} rows, by up to "
      "{:.1f} arcsec "
      "(at {:.3f} s), in {}. These rows are flagged angles_disagree. {}",
      place, report.columns, report.tolerance_arcsec, found.rows, report.rows_compared,
      found.worst_arcsec, found.worst_time, list_runs(found),
      trust == Trust::angles ? "The angles were used."
                             : "The quaternions were used; --trust angles uses the angles."));
}

void warn_of_rows(const Track& track, ProductReport& report) {
  if (report.rows > 0 && report.rows_without_answer == report.rows) {
    report.warnings.push_back(
        fmt::format("none of the times has an answer: the attitude runs from {} to {} s. Are they "
                    "on its clock?",
                    track.spans().front().start, track.spans().back().stop));
  }
  if (const std::size_t rows = report.rows_with_bit[std::countr_zero(flag::ambiguous_turn)];
      rows > 0) {
    report.warnings.push_back(fmt::format(
        "{} rows are flagged ambiguous_turn: the spacecraft may have turned more than half a turn "
        "between their samples, and they follow the shorter way",
        rows));
  }
}

void warn_of_rates(const Telemetry& rows, Method method, std::vector<std::string>& warnings) {
  if (rows.rates.empty() && method == Method::hermite) {
    warnings.push_back(
        fmt::format("{}: there are no rates, so hermite is the spline here", rows.source));
  }
  const double misfit = rate_misfit(rows.times, rows.quaternions, rows.rates).value_or(0.0);
  if (misfit > 0.5) {
    warnings.push_back(
        fmt::format("{}: its rates do not match its samples: in a typical step they leave {:.0f}% "
                    "of the turn unexplained. Check their unit and frame.",
                    rows.source, 100.0 * misfit));
  }
}

void warn_of_cleaning(const Series& series, std::vector<std::string>& warnings) {
  const CleaningReport& report = series.report();
  std::vector<std::string> reasons;
  std::size_t bad_rows = 0;
  for (const CleaningReport::Count& count : report.counts()) {
    // Overlapping deliveries are ordinary, and conflicts and spikes have warnings of their own.
    const bool repeat = count.name == "dropped_duplicate" || count.name == "dropped_conflict" ||
                        count.name == "dropped_outranked" || count.name == "dropped_spike";
    if (count.value == 0 || repeat || !count.name.starts_with("dropped")) continue;
    reasons.push_back(fmt::format("{} {}", count.value, count.meaning));
    bad_rows += count.value;
  }
  if (bad_rows > 0) {
    warnings.push_back(fmt::format("{} of {} rows could not be used: {}", bad_rows,
                                   report.rows_read, join(reasons, "; ")));
  }
  // Quaternions stored as float32 or with six decimals stay below this.
  if (report.worst_norm_error > 1e-4) {
    warnings.push_back(
        fmt::format("quaternions were up to {:.3g} from unit norm, and were normalised",
                    report.worst_norm_error));
  }
  if (const Finding& found = report.conflicts; found.rows > 0) {
    warnings.push_back(fmt::format(
        "conflict: rows that overlap in time give different attitudes at {}, up to {:.4g} arcsec "
        "apart (at {:.3f} s), "
        "in {}. Of rows with the same time one was kept.",
        counted(found.rows, "time"), found.worst_arcsec, found.worst_time, list_runs(found)));
  }
  if (const Finding& found = report.outranked; found.rows > 0) {
    warnings.push_back(fmt::format(
        "{} gave way to a higher priority and disagree with it, by up to {:.4g} arcsec (at {:.3f} "
        "s), in {}",
        counted(found.rows, "row"), found.worst_arcsec, found.worst_time, list_runs(found)));
  }
  if (report.out_of_order > 0) {
    warnings.push_back(fmt::format("the times run backwards at {}; the rows were sorted",
                                   counted(report.out_of_order, "row")));
  }
  if (report.isolated.rows > 0) {
    warnings.push_back(fmt::format(
        "some times may be wrong: {} over a day from any other, in {}. They are flagged isolated.",
        report.isolated.rows == 1 ? "1 sample lies"
                                  : fmt::format("{} samples lie", report.isolated.rows),
        list_runs(report.isolated)));
  }
  if (report.stuck.rows > 0) {
    warnings.push_back(
        fmt::format("the telemetry may be stuck: {} rows repeat one quaternion bit for bit, in {}. "
                    "They are flagged stuck.",
                    report.stuck.rows, list_runs(report.stuck)));
  }
  for (const auto& [found, noun] :
       {std::pair(&report.spikes, "spike"), std::pair(&report.jumps, "jump")}) {
    if (found->rows == 0) continue;
    warnings.push_back(
        fmt::format("the attitude has {}, of up to {:.4g} arcsec (at {:.3f} s); see the flag {} "
                    "and --remove-glitches",
                    counted(found->rows, noun), found->worst_arcsec, found->worst_time, noun));
  }
  if (series.frame() != "ICRS") {
    warnings.push_back(
        fmt::format("the attitude is given against the frame {}, which is not known to be fixed to "
                    "the sky. Quaternions and matrices are "
                    "against that frame, and there are no sky angles.",
                    series.frame()));
  }
  if (!series.clock()) {
    warnings.emplace_back(
        "the times have no known epoch, so there are no dates; state it with --mjdref and "
        "--time-scale");
  }
}

}  // namespace attitude::detail
