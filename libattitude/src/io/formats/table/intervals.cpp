#include "io/formats/table/intervals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "attitude/core/error.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// A series has one attitude for each time, so an interval that touches the next ends this much
// sooner. Times in days are rounded, so intervals touch if they overlap by up to a millisecond.
constexpr double parting_seconds = 1e-6;
constexpr double touching_seconds = 1e-3;

void part_from_the_next(const Table& table, const Telemetry& rows, std::vector<double>& stops) {
  std::vector<double> starts = rows.times;
  std::erase_if(starts, std::not_fn(is_plausible_time));
  std::ranges::sort(starts);
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const bool is_used = is_plausible_time(rows.times[i]) &&
                         (rows.rejections.empty() || rows.rejections[i] == Rejection::none);
    if (!is_used) continue;
    const auto next = std::ranges::upper_bound(starts, rows.times[i]);
    const double limit = next == starts.end() ? HUGE_VAL : *next;
    if (stops[i] < rows.times[i] || stops[i] > limit + touching_seconds) {
      throw InputError(
          fmt::format("{}: row {} holds from {} to {} s, which {}.\nCheck the unit of "
                      "--stop-column, or correct the row.",
                      table.place, i + 1, rows.times[i], stops[i],
                      stops[i] < rows.times[i] ? "is no interval" : "overlaps another row"));
    }
    if (next != starts.end())
      stops[i] = std::min(stops[i], limit - std::max(parting_seconds, 4.0 * time_rounding(limit)));
  }
}

}  // namespace

void hold_over_intervals(const Table& table, const TimeAxis& stops, Telemetry& rows) {
  const std::size_t count = rows.times.size();
  std::vector<double> ends(count);
  table.read(stops.fields, {}, [&](const Block& block) {
    stops.seconds(block, 0, std::span(ends).subspan(block.first_row));
  });
  part_from_the_next(table, rows, ends);
  const auto repeat_each = [count](auto& column) {
    column.resize(2 * count);
    for (std::size_t i = count; i-- > 0;) column[2 * i + 1] = column[2 * i] = column[i];
  };
  for_each_column(rows, repeat_each);
  if (!rows.rejections.empty()) repeat_each(rows.rejections);
  for (std::size_t i = 0; i < count; ++i) {
    const double start = rows.times[2 * i];
    // A row whose stop is null is counted as unusable there, and holds only at its start.
    const double stop = rows.times[2 * i + 1] =
        std::isnan(start) ? start : std::max(ends[i], start);
    if (!is_plausible_time(start)) continue;
    const double last = is_plausible_time(stop) ? stop : start;
    rows.unbroken.push_back({start, last});
    rows.breaks.push_back({std::nextafter(start, -HUGE_VAL), start});
    rows.breaks.push_back({last, std::nextafter(last, HUGE_VAL)});
  }
}

}  // namespace attitude::detail
