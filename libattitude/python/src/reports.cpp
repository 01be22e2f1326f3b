#include "reports.hpp"

#include <bit>

#include "rows.hpp"

namespace attitude::python {
namespace {

py::dict finding_dict(const Finding& finding) {
  std::vector<TimeSpan> spans;
  spans.reserve(finding.runs.size());
  for (const Finding::Run& run : finding.runs) spans.push_back(run.span);
  return py::dict("rows"_a = finding.rows, "run_count"_a = finding.run_count,
                  "runs"_a = array_of_spans(spans), "worst_arcsec"_a = finding.worst_arcsec,
                  "worst_time"_a = finding.worst_time);
}

py::object self_check_dict(const std::optional<SelfCheckReport>& report) {
  if (!report) return py::none();
  return py::dict(
      "columns"_a = text_of(report->columns), "rows_compared"_a = report->rows_compared,
      "rows_replaced"_a = report->rows_replaced, "tolerance_arcsec"_a = report->tolerance_arcsec,
      "median_arcsec"_a = report->median_arcsec, "worst_arcsec"_a = report->worst_arcsec,
      "disagreements"_a = finding_dict(report->disagreements));
}

}  // namespace

py::object text_of(const std::string& bytes) {
  return py::module_::import("os").attr("fsdecode")(py::bytes(bytes));
}

py::list texts_of(const std::vector<std::string>& all) {
  py::list texts;
  for (const std::string& bytes : all) texts.append(text_of(bytes));
  return texts;
}

Doubles array_of_spans(std::span<const TimeSpan> spans) {
  static_assert(sizeof(TimeSpan) == 2 * sizeof(double));
  return Doubles({spans.size(), std::size_t{2}}, reinterpret_cast<const double*>(spans.data()));
}

py::dict dict_of(const CleaningReport& report) {
  py::dict fields("worst_norm_error"_a = report.worst_norm_error, "dropped"_a = report.dropped(),
                  "stuck"_a = finding_dict(report.stuck),
                  "conflicts"_a = finding_dict(report.conflicts),
                  "outranked"_a = finding_dict(report.outranked));
  for (const auto& count : report.counts()) fields[py::cast(count.name)] = count.value;
  fields["spikes"] = finding_dict(report.spikes);
  fields["isolated"] = finding_dict(report.isolated);
  fields["jumps"] = finding_dict(report.jumps);
  return fields;
}

py::dict dict_of(const InputReport& report) {
  py::dict keywords;
  for (const auto& [key, value] : report.keywords) keywords[text_of(key)] = text_of(value);
  return py::dict("path"_a = text_of(report.path), "hdu"_a = text_of(report.hdu),
                  "hash"_a = report.hash, "rows"_a = report.rows,
                  "is_product"_a = report.is_product, "profile"_a = text_of(report.profile.name()),
                  "self_check"_a = self_check_dict(report.self_check),
                  "convention_checked"_a = report.convention_checked, "keywords"_a = keywords,
                  "fails_checksum"_a = report.fails_checksum);
}

py::dict dict_of(const ProductReport& report) {
  py::dict flagged;
  for (const FlagInfo& info : all_flags()) {
    if (const std::size_t rows = report.rows_with_bit.at(std::countr_zero(info.bit)); rows > 0)
      flagged[py::cast(info.name)] = rows;
  }
  return py::dict("path"_a = text_of(report.path), "rows"_a = report.rows,
                  "rows_without_answer"_a = report.rows_without_answer, "flagged"_a = flagged,
                  "worst_error_arcsec"_a = report.worst_error_arcsec,
                  "angles_refused"_a = report.angles_refused,
                  "warnings"_a = texts_of(report.warnings));
}

py::dict dict_of(const AlignmentFit& fit) {
  return py::dict("instrument"_a = row_of(fit.instrument),
                  "correction_arcsec"_a = Doubles(3, fit.correction_arcsec.data()),
                  "error_arcsec"_a = Doubles(3, fit.error_arcsec.data()),
                  "events_used"_a = fit.events_used, "events_rejected"_a = fit.events_rejected,
                  "median_before_arcsec"_a = fit.median_before_arcsec,
                  "median_after_arcsec"_a = fit.median_after_arcsec);
}

}  // namespace attitude::python
