#include "io/write/row_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "io/bytes/limits.hpp"
#include "io/write/housekeeping.hpp"
#include "io/write/times_file.hpp"
#include "series/pages.hpp"

namespace attitude::detail {
namespace {

// The multiples of a step. A step such as 0.1 is taken as the decimal that the user wrote, 1 / 10,
// so that its multiples are the doubles nearest 0.1, 0.2, 0.3 and meet samples at those times.
class Grid {
 public:
  Grid(double step, double largest_time) : numerator_(step) {
    double power = 1.0;
    for (int decimals = 0; decimals <= 9 && largest_time * power < 0x1p52;
         ++decimals, power *= 10.0) {
      if (std::round(step * power) / power != step) continue;
      numerator_ = std::round(step * power);
      denominator_ = power;
      break;
    }
  }

  double time(std::int64_t k) const { return static_cast<double>(k) * numerator_ / denominator_; }
  std::int64_t first_from(double start) const {
    auto k = static_cast<std::int64_t>(std::floor(start / time(1))) - 1;
    while (time(k) < start) ++k;
    return k;
  }

 private:
  double numerator_;
  double denominator_ = 1.0;
};

// The multiples of the step that lie in the spans and before `limit`.
RowTimes times_on_grid(std::span<const TimeSpan> spans, double step, double limit) {
  if (!(step > 0.0 && std::isfinite(step))) {
    throw UsageError(fmt::format("the step is {} s; it must be above 0", step));
  }
  const double largest = std::max(std::abs(spans.front().start), std::abs(spans.back().stop));
  if (step < largest * 4.0 * std::numeric_limits<double>::epsilon()) {
    throw UsageError(fmt::format(
        "a step of {} s is finer than times near {:.3g} s can resolve; choose a longer one", step,
        largest));
  }
  const Grid grid(step, largest);
  RowTimes rows{.provenance = {{"step", fmt::format("{}", step)}}};
  // For each span: the number of the row after its last, and the multiple of the step after its
  // last.
  std::vector<std::size_t> ends;
  std::vector<std::int64_t> end_multiples;
  for (const TimeSpan& span : spans) {
    const std::int64_t first = grid.first_from(span.start);
    const std::int64_t end = grid.first_from(std::min(std::nextafter(span.stop, HUGE_VAL), limit));
    rows.count += end - first;
    ends.push_back(rows.count);
    end_multiples.push_back(end);
    rows.earliest_in_span.push_back(end > first ? grid.time(first) : std::nan(""));
    if (end > first)
      rows.extent = {rows.extent ? rows.extent->start : grid.time(first), grid.time(end - 1)};
  }
  if (rows.count > most_grid_rows) {
    throw UsageError(
        fmt::format("a step of {} s would make {} rows, and {} are the most; choose a longer one",
                    step, rows.count, most_grid_rows));
  }
  if (rows.count == 0 && std::isinf(limit)) {
    throw InputError(
        fmt::format("no multiple of the step, {} s, falls in the attitude's spans, from {} to {} "
                    "s; choose a shorter step",
                    step, spans.front().start, spans.back().stop));
  }
  rows.fill = [=](std::size_t first, std::span<double> times) {
    std::size_t span = std::upper_bound(ends.begin(), ends.end(), first) - ends.begin();
    for (std::size_t i = 0; i < times.size(); ++i) {
      while (first + i >= ends[span]) ++span;
      times[i] = grid.time(end_multiples[span] - static_cast<std::int64_t>(ends[span] - first - i));
    }
  };
  return rows;
}

RowTimes times_in_memory(std::span<const double> all) {
  return {all.size(), [all](std::size_t first, std::span<double> times) {
            std::copy_n(all.data() + first, times.size(), times.data());
          }};
}

std::vector<TimeSpan> spans_in(std::span<const TimeSpan> spans, const TimeSpan& window) {
  std::vector<TimeSpan> inside;
  for (const TimeSpan& span : spans) {
    if (span.stop < window.start || span.start >= window.stop) continue;
    inside.push_back({std::max(span.start, window.start), std::min(span.stop, window.stop)});
  }
  if (inside.empty()) {
    throw InputError(fmt::format("there is no attitude from {} to {} s; it runs from {} to {} s",
                                 window.start, window.stop, spans.front().start,
                                 spans.back().stop));
  }
  return inside;
}

std::span<const double> times_in(std::span<const double> sorted, const TimeSpan& window) {
  return {std::lower_bound(sorted.begin(), sorted.end(), window.start),
          std::lower_bound(sorted.begin(), sorted.end(), window.stop)};
}

RowTimes times_of_samples(std::span<const double> samples, std::span<const TimeSpan> spans) {
  RowTimes rows = times_in_memory(samples);
  if (!samples.empty()) rows.extent = {samples.front(), samples.back()};
  for (const TimeSpan& span : spans) {
    const auto first = std::ranges::lower_bound(samples, span.start);
    rows.earliest_in_span.push_back(first != samples.end() && *first <= span.stop ? *first
                                                                                  : std::nan(""));
  }
  return rows;
}

// The rows of a track that was turned with a moving frame. Those for which there is no orbit have
// no answer.
RowTimes times_for_turned(std::span<const double> all, const Track& track, const TimeSpan& window,
                          bool needs_answers) {
  const std::span<const double> wanted = times_in(all, window);
  const auto kept = std::make_shared<std::vector<double>>(wanted.begin(), wanted.end());
  const std::vector<TimeSpan> spans = spans_in(track.spans(), window);
  SpanFinder span_of(spans);
  if (needs_answers)
    std::erase_if(*kept, [&](double time) { return span_of(time) == spans.size(); });
  RowTimes rows = times_of_samples(*kept, spans);
  rows.fill = [kept, fill = rows.fill](std::size_t first, std::span<double> times) {
    fill(first, times);
  };
  return rows;
}

// Each span starts with a sample that has w >= 0, so its earliest row is not needed. process()
// gives no paged track together with a window.
RowTimes times_of_pages(const std::shared_ptr<const Pages>& pages) {
  const std::span<const double> marks = pages->span_samples();
  return {.count = pages->samples_before().back(),
          .fill = [pages](std::size_t first,
                          std::span<double> times) { pages->sample_times(first, times); },
          .extent = TimeSpan{marks.front(), marks.back()}};
}

// Finds the extent of times that come in any order, and the earliest in each span.
void survey(RowTimes& rows, std::span<const TimeSpan> spans) {
  rows.earliest_in_span.assign(spans.size(), std::nan(""));
  SpanFinder span_of(spans);
  TimeSpan extent{HUGE_VAL, -HUGE_VAL};
  std::vector<double> block;
  for (std::size_t first = 0; first < rows.count; first += block.size()) {
    block.resize(std::min<std::size_t>(rows.count - first, 16384));
    rows.fill(first, block);
    for (const double time : block) {
      if (!std::isfinite(time)) continue;
      extent = {std::min(extent.start, time), std::max(extent.stop, time)};
      const std::size_t span = span_of(time);
      if (span < spans.size() && !(rows.earliest_in_span[span] <= time))
        rows.earliest_in_span[span] = time;
    }
  }
  if (extent.start <= extent.stop) rows.extent = extent;
}

// Keeps the rows in the spans, whatever their order.
void keep_rows_in(std::span<const TimeSpan> spans, RowTimes& rows) {
  // For each run of rows that are kept: the number after its last, among the kept and among all.
  std::vector<std::size_t> kept_ends;
  std::vector<std::size_t> ends;
  std::size_t kept = 0;
  SpanFinder span_of(spans);
  std::vector<double> block;
  for (std::size_t first = 0; first < rows.count; first += block.size()) {
    block.resize(std::min<std::size_t>(rows.count - first, 16384));
    rows.fill(first, block);
    for (std::size_t i = 0; i < block.size(); ++i) {
      if (!std::isfinite(block[i]) || span_of(block[i]) == spans.size()) continue;
      if (ends.empty() || ends.back() != first + i) {
        ends.emplace_back();
        kept_ends.emplace_back();
      }
      ends.back() = first + i + 1;
      kept_ends.back() = ++kept;
    }
  }
  rows.count = kept;
  rows.extent.reset();
  rows.fill = [kept_ends, ends, all = rows.fill](std::size_t first, std::span<double> times) {
    for (std::size_t run = std::ranges::upper_bound(kept_ends, first) - kept_ends.begin();
         !times.empty(); ++run) {
      const std::size_t left = kept_ends[run] - first;
      const std::size_t count = std::min(left, times.size());
      all(ends[run] - left, times.first(count));
      times = times.subspan(count);
      first += count;
    }
  };
}

// The times that the options allow, with or without an attitude.
struct AskedTimes {
  std::vector<TimeSpan> spans = {{-HUGE_VAL, HUGE_VAL}};
  Settings provenance;
  Diagnostics diagnostics;
};

AskedTimes asked_times(const Dataset& dataset, const ProductOptions& options) {
  AskedTimes asked;
  TimeSpan& range = asked.spans[0];
  if (options.start) range.start = dataset.track.parse_time(*options.start);
  if (options.stop) range.stop = dataset.track.parse_time(*options.stop);
  if (!(range.start < range.stop)) throw UsageError("--start must be a time before --stop");
  if (options.start) asked.provenance["start"] = fmt::format("{}", range.start);
  if (options.stop) asked.provenance["stop"] = fmt::format("{}", range.stop);
  if (options.spans) {
    asked.spans = intersect(asked.spans, *options.spans);
    asked.provenance["spans"] = "given by the caller";
  }
  GoodTimes of_files;
  for (std::size_t k = 0; k < options.gti_files.size(); ++k) {
    const Input& file = options.gti_files[k];
    const std::string key = k == 0 ? "gti" : fmt::format("gti{}", k + 1);
    asked.spans = intersect(
        asked.spans, read_gti_file(file, dataset, of_files, &asked.provenance[key + "_xxh3_128"]));
    asked.provenance[key] = file.path.string() + (file.hdu.empty() ? "" : "[" + file.hdu + "]");
    for (const auto& [name, value] : file.settings) asked.provenance["gti." + name] = value;
  }
  asked.diagnostics = std::move(of_files.diagnostics);
  return asked;
}

[[noreturn]] void refuse_no_rows(std::span<const TimeSpan> covered) {
  throw InputError(fmt::format(
      "no row lies in the times that were asked for; the attitude runs from {} to {} s. Choose "
      "other times, or a shorter --step.",
      covered.front().start, covered.back().stop));
}

}  // namespace

RowTimes row_times(const Dataset& dataset, const ProductOptions& options, bool needs_answers) {
  const Track& track = dataset.track;
  if ((options.step && options.times) || (options.times_file && (options.step || options.times))) {
    throw UsageError("give either a step or times, not both");
  }
  TimeSpan window = options.window.value_or(TimeSpan{-HUGE_VAL, HUGE_VAL});
  if (!(window.start < window.stop) || (options.window && (options.times || options.times_file))) {
    throw UsageError("a window must start before it stops, and does not go with a list of times");
  }
  const std::optional<TimeSpan>& loaded = track.series().window();
  if (loaded) window = {std::max(window.start, loaded->start), std::min(window.stop, loaded->stop)};
  std::vector<TimeSpan> spans = spans_in(track.spans(), window);
  AskedTimes asked = asked_times(dataset, options);
  if (options.selects_times()) {
    spans = intersect(spans, asked.spans);
    if (spans.empty()) refuse_no_rows(track.spans());
  }
  RowTimes rows;
  if (options.step) {
    rows = times_on_grid(spans, *options.step, window.stop);
  } else if (options.times || options.times_file) {
    rows = options.times ? times_in_memory(*options.times)
                         : read_times_file(*options.times_file, dataset);
    if (!options.selects_times()) survey(rows, spans);
  } else if (dataset.row_times) {
    rows = times_for_turned(*dataset.row_times, track, window, needs_answers);
  } else if (const auto& pages = TrackAccess::data(track).pages) {
    rows = times_of_pages(pages);
  } else {
    rows = times_of_samples(times_in(track.series().times(), window), spans);
  }
  if (options.selects_times()) {
    if (!options.step) {
      keep_rows_in(asked.spans, rows);
      survey(rows, spans);
    }
    if (rows.count == 0) refuse_no_rows(track.spans());
    rows.provenance.merge(asked.provenance);
    append(rows.diagnostics, asked.diagnostics);
  }
  if (options.times) rows.provenance["times"] = "given by the caller";
  for (const auto& [key, value] : options.times_file ? options.times_file->settings : Settings())
    rows.provenance["times." + key] = value;
  if (options.window || loaded)
    rows.provenance["window"] = fmt::format("{},{}", window.start, window.stop);
  rows.spans = std::move(spans);
  return rows;
}

}  // namespace attitude::detail
