#include "io/load/segments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "io/load/harmonise.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// Samples outside the usable span only serve to interpolate up to its ends. They give way to a
// sample at each end, so that they cannot be taken for the attitude of a neighbouring segment.
void cut_to_usable(Telemetry& rows, const TimeSpan& usable, const Profile& profile,
                   const LoadOptions& options, Diagnostics& diagnostics) {
  constexpr double slack = 1e-6;
  const auto is_inside = [&usable](double time) {
    return time >= usable.start - slack && time <= usable.stop + slack;
  };
  if (std::all_of(rows.times.begin(), rows.times.end(), is_inside)) return;
  const Track whole(clean(rows, profile.cleaning()),
                    {.method = options.method, .max_gap = options.max_gap, .threads = 1});
  std::vector<Attitude> ends;
  for (const double end : {usable.start, usable.stop}) {
    const auto is_near = [end](double time) { return std::abs(time - end) <= slack; };
    const Attitude there = whole.at(end);
    if (there.sky_from_body && std::none_of(rows.times.begin(), rows.times.end(), is_near))
      ends.push_back(there);
  }
  const std::size_t count = rows.times.size();
  if (ends.empty() && std::none_of(rows.times.begin(), rows.times.end(), is_inside)) {
    rows.flags.assign(count, flag::not_usable);
    diagnostics.push_back(
        {"not_usable",
         fmt::format("{}: no sample is in its usable span, so all are flagged not_usable",
                     rows.source)});
    return;
  }
  rows.flags.resize(count);
  rows.errors.resize(count);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (is_inside(rows.times[i])) copy_row(rows, i, kept++);
  }
  diagnostics.push_back({"outside_usable_span",
                         fmt::format("{}: {} outside its usable span served only for interpolation",
                                     rows.source, counted(count - kept, "sample"))});
  const bool with_rates = !rows.rates.empty();
  keep_first_rows(rows, kept);
  for (TimeSpan& span : rows.unbroken)
    span = {std::max(span.start, usable.start - slack), std::min(span.stop, usable.stop + slack)};
  for (const Attitude& end : ends) {
    const auto put = [&end, &usable](auto& column, const auto& value) {
      column.insert(end.time == usable.start ? column.begin() : column.end(), value);
    };
    put(rows.times, end.time);
    put(rows.quaternions, end.sky_from_body->as_quaternion());
    put(rows.flags, end.flags);
    put(rows.errors, static_cast<float>(end.error_arcsec));
    if (with_rates) put(rows.rates, end.angular_velocity);
  }
}

// One segment may end at the very time that the next begins, with a jump between them. A series has
// one attitude for each time, so the earlier segment then ends a microsecond sooner.
void part_at_jumps(std::vector<Telemetry>& parts) {
  for (std::size_t i = 1; i < parts.size(); ++i) {
    Telemetry& earlier = parts[i - 1];
    const Telemetry& later = parts[i];
    if (earlier.times.size() < 2 || later.times.empty()) continue;
    // A part may hold several segments, and the last of them a single sample.
    if (!earlier.breaks.empty() && earlier.breaks.back().stop == earlier.times.back()) continue;
    const double rounding = time_rounding(later.times.front());
    if (!(std::abs(earlier.times.back() - later.times.front()) <= rounding)) continue;
    const Quaternion& from = earlier.quaternions.back();
    const Quaternion& to = later.quaternions.front();
    const double jump =
        2.0 * arc_between(from / from.norm(), to / to.norm()).norm() * arcsec_per_radian;
    if (jump > same_attitude_arcsec) earlier.times.back() -= std::max(1e-6, 2.0 * rounding);
  }
}

// Nothing may be interpolated from one segment to the next. A part that holds several segments
// comes with a break after each, which stays only as far as no other segment covers it.
void add_breaks_between(std::vector<Telemetry>& parts) {
  struct Extent {
    TimeSpan span;
    Telemetry* part;
  };
  std::size_t count = parts.size();
  for (const Telemetry& part : parts) count += part.breaks.size();
  std::vector<Extent> extents;
  extents.reserve(count);
  for (Telemetry& part : parts) {
    if (part.times.empty()) continue;
    const auto [first, last] = std::minmax_element(part.times.begin(), part.times.end());
    double start = *first;
    for (const TimeSpan& pause : part.breaks) {
      extents.push_back({{start, pause.start}, &part});
      start = pause.stop;
    }
    extents.push_back({{start, *last}, &part});
    part.breaks.clear();
  }
  std::sort(extents.begin(), extents.end(),
            [](const Extent& a, const Extent& b) { return a.span.start < b.span.start; });
  for (std::size_t i = 1; i < extents.size(); ++i) {
    const TimeSpan& before = extents[i - 1].span;
    TimeSpan& span = extents[i].span;
    if (span.start > before.stop) extents[i].part->breaks.push_back({before.stop, span.start});
    span.stop = std::max(span.stop, before.stop);
  }
}

}  // namespace

void separate_segments(Contribution& input, const LoadOptions& options) {
  if (input.usable.empty()) return;
  for (std::size_t i = 0; i < input.parts.size(); ++i)
    cut_to_usable(input.parts[i], input.usable[i], input.report.profile, options,
                  input.diagnostics);
  bring_to_one_clock(input.parts);
  part_at_jumps(input.parts);
  add_breaks_between(input.parts);
}

}  // namespace attitude::detail
