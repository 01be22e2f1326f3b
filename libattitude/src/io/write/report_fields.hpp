// The fields of each report, listed once for JSON, Python and pickles.
//
// for_each_field(report, visit) calls visit(name, field) for each. The report may be const, to be
// shown, or not, to be filled.
#pragma once

#include <concepts>
#include <type_traits>

#include "attitude/aspect/correction.hpp"
#include "attitude/aspect/events.hpp"
#include "attitude/aspect/stability.hpp"
#include "attitude/estimate/solve.hpp"
#include "attitude/io/load.hpp"
#include "series/findings.hpp"

namespace attitude::detail {

template <class T, class Report>
concept MaybeConst = std::same_as<std::remove_const_t<T>, Report>;

void for_each_field(MaybeConst<Finding> auto& finding, auto&& visit) {
  visit("rows", finding.rows);
  visit("worst_arcsec", finding.worst_arcsec);
  visit("worst_time", finding.worst_time);
  visit("run_count", finding.run_count);
  visit("runs", finding.runs);
  visit("extent", finding.extent);
}

void for_each_field(MaybeConst<CleaningReport> auto& report, auto&& visit) {
  for (const CountKind& kind : count_kinds()) visit(kind.names.name, report.*kind.member);
  visit("worst_norm_error", report.worst_norm_error);
  for (const FindingKind& kind : finding_kinds()) visit(kind.name, report.*kind.member);
  visit("unusable_extent", report.unusable_extent);
  visit("out_of_order_extent", report.out_of_order_extent);
}

void for_each_field(MaybeConst<SelfCheckReport> auto& report, auto&& visit) {
  visit("columns", report.columns);
  visit("rows_compared", report.rows_compared);
  visit("rows_replaced", report.rows_replaced);
  visit("tolerance_arcsec", report.tolerance_arcsec);
  visit("median_arcsec", report.median_arcsec);
  visit("worst_arcsec", report.worst_arcsec);
  visit("confirms_convention", report.confirms_convention);
  visit("disagreements", report.disagreements);
}

void for_each_field(MaybeConst<KernelFile> auto& file, auto&& visit) {
  visit("path", file.path);
  visit("xxh3_128", file.hash);
}

void for_each_field(MaybeConst<OrbitFile> auto& file, auto&& visit) {
  visit("path", file.path);
  visit("hdu", file.hdu);
  visit("format", file.format);
  visit("xxh3_128", file.hash);
  visit("rows", file.rows);
  visit("settings", file.settings);
}

void for_each_field(MaybeConst<InputReport> auto& report, auto&& visit) {
  visit("path", report.path);
  visit("hdu", report.hdu);
  visit("format", report.format);
  visit("xxh3_128", report.hash);
  visit("rows", report.rows);
  visit("priority", report.priority);
  visit("profile", report.profile);
  visit("is_product", report.is_product);
  visit("fails_checksum", report.fails_checksum);
  visit("keywords", report.keywords);
  visit("convention_checked", report.convention_checked);
  visit("self_check", report.self_check);
  visit("kernels", report.kernels);
}

void for_each_field(MaybeConst<SourceFacts> auto& facts, auto&& visit) {
  visit("body", facts.body);
  visit("object_id", facts.object_id);
  visit("has_aberration", facts.has_aberration);
  visit("keywords", facts.keywords);
  visit("processing", facts.processing);
}

void for_each_field(MaybeConst<Diagnostic::Cure> auto& cure, auto&& visit) {
  visit("key", cure.key);
  visit("value", cure.value);
}

void for_each_field(MaybeConst<Diagnostic> auto& diagnostic, auto&& visit) {
  visit("code", diagnostic.code);
  visit("text", diagnostic.text);
  visit("advice", diagnostic.advice);
  visit("cures", diagnostic.cures);
  visit("span", diagnostic.span);
  visit("size", diagnostic.size);
  visit("unit", diagnostic.unit);
  visit("concerns_dates", diagnostic.concerns_dates);
  visit("brief", diagnostic.brief);
  visit("worst_time", diagnostic.worst_time);
}

/// It leaves out the instrument, which each front end gives in its own way.
void for_each_field(MaybeConst<AlignmentFit> auto& fit, auto&& visit) {
  visit("correction_arcsec", fit.correction_arcsec);
  visit("error_arcsec", fit.error_arcsec);
  visit("events_used", fit.events_used);
  visit("events_rejected", fit.events_rejected);
  visit("median_before_arcsec", fit.median_before_arcsec);
  visit("median_after_arcsec", fit.median_after_arcsec);
}

void for_each_field(MaybeConst<SensorReport> auto& report, auto&& visit) {
  visit("name", report.name);
  visit("rows", report.rows);
  visit("used", report.used);
  visit("rejected", report.rejected);
  visit("unusable", report.unusable);
  visit("outside", report.outside);
  visit("residual_arcsec", report.residual_arcsec);
  visit("normalized_innovation", report.normalized_innovation);
}

void for_each_field(MaybeConst<GyroReport> auto& report, auto&& visit) {
  visit("rows", report.rows);
  visit("unusable", report.unusable);
  visit("wraps", report.wraps);
  visit("wraps_at", report.wraps_at);
}

/// It leaves out the diagnostics, which the dataset has too.
void for_each_field(MaybeConst<SolveReport> auto& report, auto&& visit) {
  visit("gyro", report.gyro);
  visit("sensors", report.sensors);
  visit("restarts", report.restarts);
  visit("tracker_disagreement", report.tracker_disagreement);
}

void for_each_field(MaybeConst<FittedValue> auto& fitted, auto&& visit) {
  visit("name", fitted.name);
  visit("sensor", fitted.sensor);
  visit("unit", fitted.unit);
  visit("is_determined", fitted.is_determined);
  visit("value", fitted.value);
  visit("error", fitted.error);
}

void for_each_field(MaybeConst<SourceFit> auto& fit, auto&& visit) {
  visit("events_near", fit.events_near);
  visit("source_events", fit.source_events);
  visit("error_arcsec", fit.error_arcsec);
  visit("half_light_before_arcsec", fit.half_light_before_arcsec);
  visit("half_light_after_arcsec", fit.half_light_after_arcsec);
}

void for_each_field(MaybeConst<ErrorSizes> auto& sizes, auto&& visit) {
  visit("values", sizes.values);
  visit("axes_arcsec", sizes.axes_arcsec);
  visit("boresight_arcsec", sizes.boresight_arcsec);
  visit("axes_rms_arcsec", sizes.axes_rms_arcsec);
  visit("boresight_rms_arcsec", sizes.boresight_rms_arcsec);
}

void for_each_field(MaybeConst<WindowErrors> auto& errors, auto&& visit) {
  visit("window", errors.window);
  visit("separation", errors.separation);
  visit("mean", errors.mean);
  visit("relative", errors.relative);
  visit("drift", errors.drift);
}

void for_each_field(MaybeConst<JitterSpectrum> auto& spectrum, auto&& visit) {
  visit("segments", spectrum.segments);
  visit("frequencies", spectrum.frequencies);
  visit("densities", spectrum.densities);
}

/// It leaves out the spans and the diagnostics, which each front end gives in its own way.
void for_each_field(MaybeConst<Stability> auto& stability, auto&& visit) {
  visit("reference", stability.reference);
  visit("confidence", stability.confidence);
  visit("step", stability.step);
  visit("absolute", stability.absolute);
  visit("windows", stability.windows);
  visit("spectrum", stability.spectrum);
}

struct IgnoreField {
  void operator()(std::string_view /*name*/, const auto& /*field*/) const {}
};
template <class T>
concept HasFields = requires(T& report) {
  for_each_field(report, IgnoreField());
};

}  // namespace attitude::detail
