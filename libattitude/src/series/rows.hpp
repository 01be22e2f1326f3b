// Operations on whole rows of Telemetry, whichever of its columns are present.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/series/telemetry.hpp"

namespace attitude::detail {

/// The rows [begin, end).
struct Run {
  std::size_t begin = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - begin; }
};

enum class RowFault { none, fill_value, invalid, non_finite, zero, not_unit };

/// Whether the source itself rejected the row, which then makes a gap at its time.
inline bool leaves_gap(RowFault fault) {
  return fault == RowFault::fill_value || fault == RowFault::invalid;
}

/// What clean() throws if no row is left.
class NoUsableRow : public InputError {
 public:
  using InputError::InputError;
};

/// Copies of one attitude differ by rounding at most.
inline constexpr double same_attitude_arcsec = 1e-6;

/// No clock runs for 300,000 years, and sums of times below this cannot overflow.
inline bool is_plausible_time(double time) { return std::abs(time) < 1e13; }

/// Two times closer than this differ only by rounding.
inline double time_rounding(double time) {
  return std::max(2.0 * std::numeric_limits<double>::epsilon() * std::abs(time), 1e-12);
}

/// Whether a report that speaks of this half-open window, or else of all times, counts this time.
inline bool is_counted(const std::optional<TimeSpan>& window, double time) {
  return !window || (time >= window->start && time < window->stop);
}

/// Those of some times in order that are so counted.
inline Run counted_rows(const std::optional<TimeSpan>& window, std::span<const double> times) {
  if (!window) return {0, times.size()};
  const auto row_at = [times](double time) {
    return static_cast<std::size_t>(std::ranges::lower_bound(times, time) - times.begin());
  };
  return {row_at(window->start), row_at(window->stop)};
}

inline RowFault fault_of(const Telemetry& rows, std::size_t i, double norm_tolerance) {
  if (!rows.rejections.empty() && rows.rejections[i] != Rejection::none) {
    return rows.rejections[i] == Rejection::fill_value ? RowFault::fill_value : RowFault::invalid;
  }
  if (!is_plausible_time(rows.times[i])) return RowFault::non_finite;
  const Quaternion& q = rows.quaternions[i];
  // The norm is no further from 1 than its square, which is cheaper. Rounding alone is no fault.
  const double squared = q.squared_norm();
  if (std::abs(squared - 1.0) <= norm_tolerance + 2e-15 ||
      std::abs(std::sqrt(squared) - 1.0) <= norm_tolerance)
    return RowFault::none;
  if (!q.is_finite()) return RowFault::non_finite;
  return q == Quaternion::from_xyzw(0, 0, 0, 0) ? RowFault::zero : RowFault::not_unit;
}

/// Calls `action` on each column that has values.
template <class Action>
void for_each_column(Telemetry& rows, Action action) {
  action(rows.times);
  action(rows.quaternions);
  if (!rows.rates.empty()) action(rows.rates);
  if (!rows.flags.empty()) action(rows.flags);
  if (!rows.errors.empty()) action(rows.errors);
}

inline void copy_row(Telemetry& rows, std::size_t from, std::size_t to) {
  if (from != to) for_each_column(rows, [=](auto& column) { column[to] = column[from]; });
}

inline void keep_first_rows(Telemetry& rows, std::size_t count) {
  for_each_column(rows, [=](auto& column) { column.resize(count); });
}

/// Takes these runs out. They are in order and apart.
inline void drop_runs(Telemetry& rows, std::span<const Run> runs) {
  if (runs.empty()) return;
  std::size_t kept = runs.front().begin;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const std::size_t next = k + 1 < runs.size() ? runs[k + 1].begin : rows.times.size();
    for (std::size_t i = runs[k].end; i < next; ++i) copy_row(rows, i, kept++);
  }
  keep_first_rows(rows, kept);
}

/// A break that makes a gap of the step that holds this time.
inline TimeSpan break_at(double time) {
  return {std::nextafter(time, -HUGE_VAL), std::nextafter(time, HUGE_VAL)};
}

/// Throws UsageError unless every column that has values has one for each time.
void check_column_lengths(const Telemetry& rows);

}  // namespace attitude::detail
