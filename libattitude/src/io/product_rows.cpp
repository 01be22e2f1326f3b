#include "io/product_rows.hpp"

#include <algorithm>
#include <bit>

namespace attitude::detail {

std::vector<double> ProductRows::span_signs(const Track& track, const RowTimes& rows) {
  std::vector<double> signs;
  for (const Quaternion& q : track.quaternions(rows.earliest_in_span))
    signs.push_back(q.w() < 0.0 ? -1.0 : 1.0);
  return signs;
}

void ProductRows::compute(std::size_t first, std::size_t count) {
  for (std::vector<double>* column : {&times, &ra, &dec, &roll}) column->resize(count);
  quaternions.resize(4 * count);
  matrices.resize(9 * count);
  flags.resize(count);
  errors.resize(count);
  rows_.fill(first, times);
  track_.evaluate(times, {quaternions, matrices, ra, dec, roll, {}, errors, flags}, 1);

  SpanFinder span_of(rows_.spans);
  float worst_error = 0.0F;
  for (std::size_t row = 0; row < count; ++row) {
    for (Flags bits = flags[row]; bits != 0; bits &= bits - 1)
      ++counts_.rows_with_bit[std::countr_zero(bits)];
    if ((flags[row] & flag::no_answer) != 0) {
      ++counts_.rows_without_answer;
      continue;
    }
    worst_error = std::max(worst_error, errors[row]);
    if (signs_[span_of(times[row])] > 0.0) continue;
    for (double& component : std::span(quaternions).subspan(4 * row, 4))
      component = 0.0 - component;
  }
  counts_.worst_error_arcsec = std::max<double>(counts_.worst_error_arcsec, worst_error);
}

void ProductRows::add_counts_to(ProductReport& report) const {
  report.rows_without_answer += counts_.rows_without_answer;
  report.worst_error_arcsec = std::max(report.worst_error_arcsec, counts_.worst_error_arcsec);
  for (std::size_t bit = 0; bit < report.rows_with_bit.size(); ++bit) {
    report.rows_with_bit[bit] += counts_.rows_with_bit[bit];
  }
}

}  // namespace attitude::detail
