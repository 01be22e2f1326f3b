#include "attitude/series/time_span.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"

namespace attitude {
namespace {

// Cuts `spans` into the parts that `others` cover, and the rest.
std::pair<std::vector<TimeSpan>, std::vector<TimeSpan>> split_by_cover(
    std::span<const TimeSpan> spans, std::span<const TimeSpan> others) {
  std::vector<TimeSpan> covered;
  std::vector<TimeSpan> rest;
  auto first = others.begin();
  for (const TimeSpan& span : spans) {
    while (first != others.end() && first->stop < span.start) ++first;
    double from = span.start;
    auto other = first;
    for (; other != others.end() && other->start <= span.stop; ++other) {
      if (other->start > from) rest.push_back({from, other->start});
      from = std::min(span.stop, other->stop);
      covered.push_back({std::max(span.start, other->start), from});
    }
    if (from < span.stop || other == first) rest.push_back({from, span.stop});
  }
  return {covered, rest};
}

}  // namespace

std::vector<TimeSpan> unite(std::span<const TimeSpan> a, std::span<const TimeSpan> b) {
  std::vector<TimeSpan> all(a.begin(), a.end());
  all.insert(all.end(), b.begin(), b.end());
  for (const auto& [start, stop] : all) {
    if (start <= stop) continue;
    throw UsageError(
        fmt::format("{} to {} s is no span of time; give its start first", start, stop));
  }
  std::ranges::sort(all, {}, &TimeSpan::start);
  std::vector<TimeSpan> apart;
  for (const TimeSpan& span : all) {
    if (apart.empty() || apart.back().stop < span.start) apart.push_back(span);
    apart.back().stop = std::max(apart.back().stop, span.stop);
  }
  return apart;
}

std::vector<TimeSpan> intersect(std::span<const TimeSpan> a, std::span<const TimeSpan> b) {
  return split_by_cover(unite(a), unite(b)).first;
}

std::vector<TimeSpan> subtract(std::span<const TimeSpan> a, std::span<const TimeSpan> b) {
  return unite(split_by_cover(unite(a), unite(b)).second);
}

double total_duration(std::span<const TimeSpan> spans) {
  double sum = 0.0;
  for (const TimeSpan& span : unite(spans)) sum += span.duration();
  return sum;
}

void Finding::append(const Finding& later) {
  if (later.rows == 0) return;
  if (rows == 0) {
    *this = later;
    return;
  }
  extent = {std::min(extent.start, later.extent.start), std::max(extent.stop, later.extent.stop)};
  if (later.worst_arcsec > worst_arcsec) {
    worst_arcsec = later.worst_arcsec;
    worst_time = later.worst_time;
  }
  auto next = later.runs.begin();
  if (later.continues_earlier) {
    if (run_count == runs.size()) {
      Run& run = runs.back();
      run = {{run.span.start, next->span.stop},
             run.rows + next->rows,
             std::max(run.worst_arcsec, next->worst_arcsec)};
    }
    ++next;
  }
  for (; next != later.runs.end() && runs.size() < most_runs_listed; ++next) runs.push_back(*next);
  run_count += later.run_count - (later.continues_earlier ? 1 : 0);
  rows += later.rows;
}

void Finding::add(double time, double arcsec, bool continues_run) {
  extent = rows == 0 ? TimeSpan{time, time}
                     : TimeSpan{std::min(extent.start, time), std::max(extent.stop, time)};
  if (rows == 0 || arcsec > worst_arcsec) {
    worst_arcsec = arcsec;
    worst_time = time;
  }
  if (rows == 0) continues_earlier = continues_run;
  if (rows == 0 || !continues_run) ++run_count;
  ++rows;
  if (run_count > most_runs_listed) return;
  if (runs.size() < run_count) runs.push_back({{time, time}});
  Run& run = runs.back();
  run.span = {std::min(run.span.start, time), std::max(run.span.stop, time)};
  run.worst_arcsec = std::max(run.worst_arcsec, arcsec);
  ++run.rows;
}

}  // namespace attitude
