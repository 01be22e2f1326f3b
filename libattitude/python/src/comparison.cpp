#include "attitude/aspect/compare.hpp"
#include "reports.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

py::object sizes_dict(const std::optional<DifferenceSizes>& sizes) {
  if (!sizes) return py::none();
  return py::dict("median_arcsec"_a = sizes->median_arcsec, "p95_arcsec"_a = sizes->p95_arcsec,
                  "worst_arcsec"_a = sizes->worst_arcsec, "worst_time"_a = sizes->worst_time);
}

py::object explanation_dict(const std::optional<ConstantDifference>& found) {
  if (!found) return py::none();
  const auto row = [](const std::optional<Rotation>& rotation) {
    return rotation ? std::optional(row_of(*rotation)) : std::nullopt;
  };
  return py::dict("body_rotation"_a = row(found->body_rotation),
                  "sky_rotation"_a = row(found->sky_rotation), "time_shift"_a = found->time_shift,
                  "residual_arcsec"_a = found->residual_arcsec);
}

}  // namespace

void bind_comparison(py::module_& module) {
  module.def("compare", [](const Dataset& a, const Dataset& b, bool explain) {
    const Comparison found = unlocked([&] { return compare(a.track, b.track, {explain}); });
    py::list body_axes;
    for (const DifferenceSizes& sizes : found.body_axes) body_axes.append(sizes_dict(sizes));
    return py::dict("times_compared"_a = found.times_compared,
                    "worst_arcsec"_a = found.worst_arcsec(),
                    "attitude"_a = sizes_dict(found.attitude), "body_axes"_a = body_axes,
                    "boresight"_a = sizes_dict(found.boresight), "roll"_a = sizes_dict(found.roll),
                    "in_both"_a = array_of_spans(found.in_both),
                    "only_in_a"_a = array_of_spans(found.only_in_a),
                    "only_in_b"_a = array_of_spans(found.only_in_b),
                    "explanation"_a = explanation_dict(found.explanation));
  });
}

}  // namespace attitude::python
