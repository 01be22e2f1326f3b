#include "reports.hpp"

#include <bit>

namespace attitude::python {

py::object text_of(const std::string& bytes) {
  return py::module_::import("os").attr("fsdecode")(py::bytes(bytes));
}

py::object message_of(const Diagnostic& diagnostic) {
  return text_of(diagnostic.message([](const Diagnostic::Cure& cure) {
    if (cure.key.find('.') != std::string::npos)
      return "set={\"" + cure.key + "\": " + (cure.value.empty() ? "..." : '"' + cure.value + '"') +
             "}";
    return cure.key + "=" + (cure.value.empty() ? "" : '"' + cure.value + '"');
  }));
}

Doubles array_of_spans(std::span<const TimeSpan> spans) {
  static_assert(sizeof(TimeSpan) == 2 * sizeof(double));
  return Doubles({spans.size(), std::size_t{2}}, reinterpret_cast<const double*>(spans.data()));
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
                  "angles_refused"_a = report.angles_refused, "left_out"_a = report.left_out,
                  "companions"_a = object_of(report.companions), "notes"_a = report.notes,
                  "diagnostics"_a = object_of(report.diagnostics));
}

}  // namespace attitude::python
