#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <mutex>
#include <utility>

#include "attitude/core/error.hpp"
#include "attitude/series/series.hpp"
#include "core/memory.hpp"
#include "core/parallel.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"
#include "series/bad_rates.hpp"
#include "series/gaps.hpp"
#include "series/glitches.hpp"
#include "series/merge.hpp"
#include "series/rows.hpp"
#include "series/stuck.hpp"
#include "time/extent.hpp"

namespace attitude {
namespace {

using detail::RowFault;

void count_fault(RowFault fault, CleaningReport& report) {
  report.dropped_fill_value += fault == RowFault::fill_value ? 1 : 0;
  report.dropped_invalid += fault == RowFault::invalid ? 1 : 0;
  report.dropped_non_finite += fault == RowFault::non_finite ? 1 : 0;
  report.dropped_zero += fault == RowFault::zero ? 1 : 0;
  report.dropped_not_unit += fault == RowFault::not_unit ? 1 : 0;
}

// Returns the first row that is to be dropped, or their number.
std::size_t normalize_good_rows(Telemetry& rows, const CleaningOptions& options,
                                CleaningReport& report) {
  constexpr double rounding = 4.0 * std::numeric_limits<double>::epsilon();
  std::size_t first_bad = rows.times.size();
  std::mutex mutex;
  detail::for_each_chunk(
      rows.times.size(), 65536, options.threads, [&](const detail::Chunk& chunk) {
        std::size_t bad = rows.times.size();
        std::size_t normalized = 0;
        double worst = 0.0;
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
          Quaternion& q = rows.quaternions[i];
          detail::fetch_ahead(&q);
          if (detail::fault_of(rows, i, options.norm_tolerance) != RowFault::none) {
            bad = std::min(bad, i);
          } else if (const double squared = q.squared_norm(); std::abs(squared - 1.0) > rounding) {
            const double norm = std::sqrt(squared);
            q = q / norm;
            if (!detail::is_counted(options.window, rows.times[i])) continue;
            ++normalized;
            worst = std::max(worst, std::abs(norm - 1.0));
          }
        }
        const std::scoped_lock lock(mutex);
        first_bad = std::min(first_bad, bad);
        report.normalized += normalized;
        report.worst_norm_error = std::max(report.worst_norm_error, worst);
      });
  return first_bad;
}

// Counts a run of bad rows, between usable ones at the times `before` and `after`, which are
// infinite at an end of the table. The time of a bad row may be as bad, so it places the row in a
// window only if it fits with those. Otherwise the row counts with its neighbour.
void count_bad_rows(const Telemetry& rows, const detail::Run& run, double before, double after,
                    const CleaningOptions& options, CleaningReport& report) {
  constexpr double longest_step_at_end = 86400.0;
  const bool leads = std::isinf(before);
  const bool is_at_end = leads || std::isinf(after);
  double neighbour = leads ? after : before;
  for (std::size_t k = 0; k < run.size(); ++k) {
    detail::check_in_at(k);
    const std::size_t i = leads ? run.end - 1 - k : run.begin + k;
    const double own = rows.times[i];
    const bool fits = own >= before && own <= after &&
                      (!is_at_end || std::abs(own - neighbour) <= longest_step_at_end);
    if (fits && is_at_end) neighbour = own;
    if (!detail::is_counted(options.window, fits ? own : neighbour)) continue;
    count_fault(detail::fault_of(rows, i, options.norm_tolerance), report);
    detail::widen(report.unusable_extent, fits ? own : neighbour);
    ++report.rows_read;
  }
}

void drop_bad_rows_and_normalize(Telemetry& rows, const CleaningOptions& options,
                                 CleaningReport& report) {
  const std::size_t count = rows.times.size();
  std::size_t kept = normalize_good_rows(rows, options, report);
  detail::Run bad{kept, kept};
  const auto count_bad = [&](double after) {
    count_bad_rows(rows, bad, kept > 0 ? rows.times[kept - 1] : -HUGE_VAL, after, options, report);
  };
  for (std::size_t i = kept; i < count; ++i) {
    detail::check_in_at(i);
    const RowFault fault = detail::fault_of(rows, i, options.norm_tolerance);
    if (fault == RowFault::none) {
      if (bad.size() > 0) count_bad(rows.times[i]);
      detail::copy_row(rows, i, kept++);
      bad.begin = i + 1;
    } else if (detail::leaves_gap(fault) && detail::is_plausible_time(rows.times[i])) {
      rows.breaks.push_back(detail::break_at(rows.times[i]));
    }
    bad.end = i + 1;
  }
  count_bad(HUGE_VAL);
  const TimeSpan window = options.window.value_or(TimeSpan{-HUGE_VAL, HUGE_VAL});
  std::size_t counted = 0;
  std::size_t out_of_order = 0;
  double before = -HUGE_VAL;
  for (const double time : std::span(rows.times).first(kept)) {
    const std::size_t counts = time >= window.start && time < window.stop ? 1 : 0;
    counted += counts;
    out_of_order += time < before ? counts : 0;
    before = time;
  }
  for (std::size_t i = 1; out_of_order > 0 && i < kept; ++i) {
    if (rows.times[i] < rows.times[i - 1] && detail::is_counted(options.window, rows.times[i]))
      detail::widen(report.out_of_order_extent, rows.times[i]);
  }
  report.out_of_order += out_of_order;
  report.rows_read += counted;
  rows.rejections = std::vector<Rejection>();
  detail::keep_first_rows(rows, kept);
}

// Returns whether the gaps must be found again.
bool handle_glitches(Telemetry& rows, std::span<const std::size_t> gaps,
                     const CleaningOptions& options, CleaningReport& report) {
  std::vector<detail::Run> spikes;
  bool has_jumps = false;
  for (const auto& [row, kind, arcsec] : detail::find_glitches(rows, gaps, options)) {
    // Stuck rows leave the path too, but are reported already.
    if (kind == flag::spike && (rows.flags[row] & flag::stuck) != 0) continue;
    const bool is_counted = detail::is_counted(options.window, rows.times[row]);
    if (kind == flag::jump) {
      has_jumps = true;
      if (is_counted) report.jumps.add(rows.times[row], arcsec, false);
      if (options.remove_jumps) rows.breaks.push_back({rows.times[row - 1], rows.times[row]});
    } else {
      const bool continues =
          !spikes.empty() && spikes.back().end == row && !std::ranges::binary_search(gaps, row - 1);
      if (is_counted) report.spikes.add(rows.times[row], arcsec, continues);
      if (!continues) spikes.push_back({row, row});
      ++spikes.back().end;
    }
    if (kind == flag::spike || !options.remove_jumps) rows.flags[row] |= kind;
  }
  if (!options.remove_spikes || spikes.empty()) return options.remove_jumps && has_jumps;
  for (const auto& [begin, end] : spikes) {
    // At the end of a span there is nothing to interpolate to, and the gap widens.
    const bool is_inside = begin > 0 && end < rows.times.size() &&
                           !std::ranges::binary_search(gaps, begin - 1) &&
                           !std::ranges::binary_search(gaps, end - 1);
    if (is_inside) rows.unbroken.push_back({rows.times[begin - 1], rows.times[end]});
  }
  report.dropped_spike = report.spikes.rows;
  detail::drop_runs(rows, spikes);
  return true;
}

// A damaged time puts its sample far from all others, where nothing else could tell that it is
// wrong. The same bit may be wrong in a few rows together.
void flag_isolated_samples(Telemetry& rows, std::span<const std::size_t> gaps,
                           const CleaningOptions& options, CleaningReport& report) {
  constexpr double day = 86400.0;
  constexpr std::size_t most_together = 3;
  // The rows since the last gap that was so long, and whether that gap led astray.
  std::size_t begin = 0;
  bool began_astray = true;
  const auto end_group = [&](std::size_t end, bool ends_astray) {
    const std::size_t most = began_astray && ends_astray ? most_together : 1;
    for (std::size_t i = begin; i < end && end - begin <= most; ++i) {
      rows.flags[i] |= flag::isolated;
      if (detail::is_counted(options.window, rows.times[i]))
        report.isolated.add(rows.times[i], 0.0, i > begin);
    }
    begin = end;
    began_astray = ends_astray;
  };
  for (const std::size_t gap : gaps) {
    const bool is_astray = detail::leads_astray(rows.times, gap);
    if (is_astray || rows.times[gap + 1] - rows.times[gap] > day) end_group(gap + 1, is_astray);
  }
  if (begin > 0) end_group(rows.times.size(), true);
}

// A span of just two equal samples is a row that holds over an interval, as its source said.
// Nothing is interpolated in it, however long it is.
void spare_held_intervals(const Telemetry& rows, detail::Gaps& gaps) {
  const auto is_gap = [&gaps](std::size_t step) {
    return std::ranges::binary_search(gaps.open, step);
  };
  std::erase_if(gaps.bridged, [&](std::size_t i) {
    return rows.quaternions[i] == rows.quaternions[i + 1] && (i == 0 || is_gap(i - 1)) &&
           (i + 2 == rows.times.size() || is_gap(i + 1));
  });
}

detail::Gaps gaps_of(const Telemetry& rows) {
  if (!rows.is_prepared) return detail::find_gaps(rows.times, rows.breaks, rows.unbroken);
  const std::vector<TimeSpan> unbroken = unite(rows.unbroken);
  std::vector<TimeSpan> breaks = rows.breaks;
  std::ranges::sort(breaks, {}, &TimeSpan::start);
  auto span = unbroken.begin();
  auto hole = breaks.begin();
  detail::Gaps gaps;
  for (std::size_t i = 0; i + 1 < rows.times.size(); ++i) {
    // Of two times that differ by rounding, only one has been kept.
    const double rounding = detail::time_rounding(rows.times[i]);
    while (span != unbroken.end() && span->stop + rounding < rows.times[i + 1]) ++span;
    bool is_open = span == unbroken.end() || span->start - rounding > rows.times[i];
    for (; hole != breaks.end() && hole->start < rows.times[i + 1]; ++hole)
      is_open = is_open || (hole->start >= rows.times[i] && hole->stop <= rows.times[i + 1]);
    if (is_open) gaps.open.push_back(i);
  }
  return gaps;
}

// If quaternions are stored as counts, what to say about their scale.
std::string scale_advice(const std::vector<Telemetry>& sources) {
  std::vector<double> norms;
  for (const Telemetry& rows : sources) {
    for (std::size_t i = 0; i < rows.quaternions.size(); i += rows.quaternions.size() / 100 + 1) {
      if (const double norm = rows.quaternions[i].norm(); norm > 0.0 && std::isfinite(norm))
        norms.push_back(norm);
    }
  }
  const double norm = norms.empty() ? 1.0 : detail::median_of(norms);
  if (norm > 0.5 && norm < 2.5) return ", or raise --norm-tolerance";
  return fmt::format(
      ". Their norm is about {:.4g}; if they are stored as counts, add --quaternion-scale {:.6g}",
      norm, 1.0 / norm);
}

void check_cleaning_options(const CleaningOptions& options) {
  if (!(options.norm_tolerance >= 0.0 && options.norm_tolerance < 1.0)) {
    throw UsageError(fmt::format("the norm tolerance is {}; it must be at least 0 and below 1",
                                 options.norm_tolerance));
  }
  if (options.window && !(options.window->start < options.window->stop))
    throw UsageError("a window must start before it stops");
  if (!(options.min_glitch.radians() > 0.0)) throw UsageError("min_glitch must be above 0");
  if (options.stuck_run < 2 || options.max_stuck_run == 0) {
    throw UsageError("stuck_run must be at least 2, and max_stuck_run at least 1");
  }
}

[[noreturn]] void refuse_empty(const std::string& sources, const CleaningReport& report,
                               const std::string& advice) {
  if (report.rows_read == 0)
    throw detail::NoUsableRow(fmt::format("{}: there are no rows", sources));
  std::vector<std::string> reasons;
  for (const CleaningReport::Count& count : report.counts()) {
    if (count.value > 0 && count.name.starts_with("dropped")) {
      reasons.push_back(fmt::format("{} {}", count.value, count.meaning));
    }
  }
  throw detail::NoUsableRow(fmt::format(
      "{}: no usable row among {} ({}).\nCheck that the columns hold times and unit quaternions{}.",
      sources, report.rows_read, detail::join(reasons, "; "),
      report.dropped_not_unit > 0 ? advice : ""));
}

}  // namespace

void detail::check_column_lengths(const Telemetry& rows) {
  const auto check = [&rows](std::size_t size, std::string_view name, bool optional) {
    if (size == rows.times.size() || (optional && size == 0)) return;
    throw UsageError(fmt::format("there are {} times but {} {}; give one for each time",
                                 rows.times.size(), size, name));
  };
  check(rows.quaternions.size(), "quaternions", false);
  check(rows.rates.size(), "rates", true);
  check(rows.flags.size(), "flags", true);
  check(rows.errors.size(), "errors", true);
  check(rows.rejections.size(), "rejections", true);
}

Series clean(std::vector<Telemetry> sources, const CleaningOptions& options) {
  check_cleaning_options(options);
  Series series;
  CleaningReport& report = series.report_;
  const std::string advice = scale_advice(sources);
  std::vector<std::string> names;
  for (Telemetry& source : sources) {
    detail::check_column_lengths(source);
    if (source.source.empty()) source.source = "the telemetry";
    names.push_back(source.source);
    drop_bad_rows_and_normalize(source, options, report);
  }
  if (sources.empty()) throw UsageError("there is no telemetry to clean");

  Telemetry& rows = series.rows_;
  rows = detail::merge(std::move(sources), options, report);
  const bool seeks_faults =
      !rows.is_prepared || options.max_stuck_run || options.remove_spikes || options.remove_jumps;
  if (seeks_faults) detail::handle_stuck_runs(rows, options, report);
  if (rows.times.empty()) refuse_empty(detail::join(names), report, advice);

  detail::Gaps gaps = gaps_of(rows);
  if (seeks_faults && handle_glitches(rows, gaps.open, options, report)) gaps = gaps_of(rows);
  rows.breaks = rows.unbroken = {};
  spare_held_intervals(rows, gaps);
  if (!rows.is_prepared) {
    flag_isolated_samples(rows, gaps.open, options, report);
    detail::discard_bad_rates(rows, gaps.open, options, report.bad_rates);
  }
  series.gaps_ = std::move(gaps.open);
  series.bridges_ = std::move(gaps.bridged);
  const detail::Run counted = detail::counted_rows(options.window, rows.times);
  report.sign_flips = detail::make_signs_continuous(rows.quaternions, series.gaps_, counted);
  report.rows_kept = counted.size();
  series.window_ = options.window;
  return series;
}

Series clean(Telemetry telemetry, const CleaningOptions& options) {
  std::vector<Telemetry> sources;
  sources.push_back(std::move(telemetry));
  return clean(std::move(sources), options);
}

}  // namespace attitude
