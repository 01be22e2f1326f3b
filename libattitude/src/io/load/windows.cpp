#include "io/load/windows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "attitude/core/error.hpp"
#include "core/parallel.hpp"
#include "io/load/assemble.hpp"
#include "io/load/harmonise.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/padding.hpp"

namespace attitude::detail {
namespace {

constexpr TimeSpan all_time{-HUGE_VAL, HUGE_VAL};
// Past this many rows of padding, nearly all of them are bad, and windows would gain nothing.
constexpr std::size_t most_padding = 600'000;

std::vector<Contribution> open_rows(OpenInputs& inputs) {
  std::vector<Contribution> found;
  found.reserve(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i)
    found.push_back(inputs.read(i, ReadMode::in_windows));
  return found;
}

LoadOptions without_window(LoadOptions options) {
  options.window.reset();
  return options;
}

// Those of some spans in order that touch `extent`.
std::vector<TimeSpan> spans_near(const std::vector<TimeSpan>& spans, const TimeSpan& extent) {
  return {std::ranges::lower_bound(spans, extent.start, {}, &TimeSpan::stop),
          std::ranges::upper_bound(spans, extent.stop, {}, &TimeSpan::start)};
}

}  // namespace

WindowReader::WindowReader(std::shared_ptr<OpenInputs> inputs, bool remembers_turns) try
    : inputs_(std::move(inputs)),
      remembers_turns_(remembers_turns),
      found_(open_rows(*inputs_)),
      preview_(assemble(found_, without_window(options()))),
      cleaning_(preview_.profile.cleaning()),
      extent_{HUGE_VAL, -HUGE_VAL} {
  if (std::ranges::count(preview_.diagnostics, "clock_converted", &Diagnostic::code) > 0 ||
      turns_moving_frame(preview_, options()))
    throw NeedsWholeInput();
  cleaning_.threads = 1;
  tables_.reserve(found_.size());
  for (std::size_t i = 0; i < found_.size(); ++i) {
    const std::vector<Mark>& marks = tables_.emplace_back(mark(i)).marks;
    extent_ = {std::min(extent_.start, marks.front().time),
               std::max(extent_.stop, marks.back().time)};
  }
} catch (const Error&) {
  // A few rows may be refused where all would not be. If all are, loading them says why.
  throw NeedsWholeInput();
}

WindowReader::Table WindowReader::mark(std::size_t input) const {
  const RowSource& source = *found_[input].rest;
  Table table{.wanted_frame = SettingValues(found_[input].report.profile).output_frame.get()};
  // The first usable row of a run, or the last.
  const auto add_mark = [&](const Run& run, bool is_last) {
    RowFindings unused;
    const Telemetry rows = source.read(run, all_time, unused);
    for (std::size_t k = 0; k < run.size(); ++k) {
      const std::size_t i = is_last ? run.size() - 1 - k : k;
      if (fault_of(rows, i, cleaning_.norm_tolerance) != RowFault::none) continue;
      table.marks.push_back({run.begin + i, rows.times[i]});
      return true;
    }
    return false;
  };
  const auto add_end = [&](bool is_last) {
    for (std::size_t count = 8; count < most_padding; count *= 8) {
      const std::size_t size = std::min(count, source.size());
      if (add_mark(is_last ? Run{source.size() - size, source.size()} : Run{0, size}, is_last))
        return;
    }
    throw NeedsWholeInput();
  };
  add_end(false);
  // With little padding, smaller windows cost no more, and stay in the second-level cache.
  const std::size_t stride =
      std::max<std::size_t>(options().rows_in_window / (remembers_turns_ ? 1 : 4), 16);
  for (std::size_t row = table.marks[0].row + stride; row + stride / 2 < source.size();
       row += stride)
    add_mark({row, row + 8}, false);
  add_end(true);
  if (!std::ranges::is_sorted(table.marks, {}, &Mark::time)) throw NeedsWholeInput();
  return table;
}

std::size_t WindowReader::samples_needed() const {
  return samples_beside_window(cleaning_, remembers_turns_);
}

std::size_t WindowReader::rows() const {
  std::size_t all = 0;
  for (const Contribution& input : found_) all += input.rest->size();
  return all;
}

std::vector<double> WindowReader::seams() const {
  std::vector<double> times = {all_time.start, all_time.stop};
  for (const Table& table : tables_) {
    for (const Mark& one : std::span(table.marks).first(table.marks.size() - 1)) {
      if (one.time > extent_.start) times.push_back(one.time);
    }
  }
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

// `usable` gets the times of the first and the last usable row. A rejected row makes a gap at its
// time, so that must be in order too, unless no sample is near it.
Telemetry WindowReader::read_rows(std::size_t input, const Run& rows, const TimeSpan& span,
                                  RowFindings& found, TimeSpan& usable) const {
  Telemetry part = found_[input].rest->read(rows, span, found);
  std::optional<double> first;
  double last = -HUGE_VAL;
  double latest = -HUGE_VAL;  // Of the rejected rows too.
  const double tolerance = cleaning_.norm_tolerance;
  for (std::size_t i = 0; i < part.times.size(); ++i) {
    const double time = part.times[i];
    const RowFault fault = fault_of(part, i, tolerance);
    if (fault == RowFault::none) {
      if (!first) first = time;
      last = time;
    } else if (!leaves_gap(fault) || !(time >= extent_.start && time <= extent_.stop)) {
      continue;
    }
    if (time < latest) throw NeedsWholeInput();
    latest = time;
  }
  usable = {first.value_or(HUGE_VAL), last};
  return part;
}

void WindowReader::check_order() const {
  for (std::size_t input = 0; input < found_.size(); ++input) {
    // Each range ends with a mark, at which the next begins.
    const std::vector<Mark>& marks = tables_[input].marks;
    for_each_chunk(marks.size() - 1, 1, options().threads, [&](const Chunk& chunk) {
      RowFindings unused;
      TimeSpan usable;
      read_rows(input, {marks[chunk.begin].row, marks[chunk.end].row + 1}, {}, unused, usable);
    });
  }
}

std::optional<WindowReader::Window> WindowReader::try_read(const TimeSpan& span,
                                                           std::size_t padding) const {
  // The inputs that reach into the span come first, and then the others, the nearest first.
  std::vector<std::size_t> order(tables_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto distance = [&](std::size_t i) {
    return std::max({tables_[i].marks.front().time - span.stop,
                     span.start - tables_[i].marks.back().time, 0.0});
  };
  std::ranges::stable_sort(order, {}, distance);

  TimeSpan complete = all_time;  // No row between these times is left out.
  std::array<std::size_t, 2> rows_beside{};
  std::vector<Telemetry> parts;
  std::vector<std::pair<std::size_t, RowFindings>> findings;
  for (const std::size_t i : order) {
    const std::vector<Mark>& marks = tables_[i].marks;
    const std::size_t size = found_[i].rest->size();
    const bool is_before = marks.back().time < span.start;
    const bool is_after = marks.front().time >= span.stop;
    if ((is_before || is_after) && rows_beside[is_after ? 1 : 0] >= padding) {
      if (is_before) complete.start = std::max(complete.start, marks.back().time);
      if (is_after) complete.stop = std::min(complete.stop, marks.front().time);
      continue;
    }
    const auto after_start = std::ranges::upper_bound(marks, span.start, {}, &Mark::time);
    const auto from_stop = std::ranges::lower_bound(marks, span.stop, {}, &Mark::time);
    const std::size_t first = after_start == marks.begin() ? 0 : (after_start - 1)->row;
    const std::size_t end = from_stop == marks.end() ? size : from_stop->row;
    const Run rows{first - std::min(first, padding), std::min(end + padding, size)};
    if (is_before || is_after) rows_beside[is_after ? 1 : 0] += rows.size();

    TimeSpan usable;
    Telemetry& part = parts.emplace_back(
        read_rows(i, rows, span, findings.emplace_back(i, RowFindings()).second, usable));
    if (rows.begin > 0) complete.start = std::max(complete.start, usable.start);
    if (rows.end < size) complete.stop = std::min(complete.stop, usable.stop);
    if (usable.start > usable.stop) return std::nullopt;
    const Telemetry& sample = found_[i].parts[0];
    const TimeSpan near{rows.begin > 0 ? usable.start : -HUGE_VAL,
                        rows.end < size ? usable.stop : HUGE_VAL};
    part.breaks = spans_near(sample.breaks, near);
    part.unbroken = spans_near(sample.unbroken, near);
    part.priority = sample.priority;
    part.clock = sample.clock;
    part.frame = sample.frame;
    bring_to_frame(part, tables_[i].wanted_frame);
    part.clock = preview_.track.series().clock();
    part.facts = preview_.track.series().facts();
  }
  CleaningOptions cleaning = cleaning_;
  cleaning.window = span;
  std::optional<Series> series;
  try {
    series = clean(std::move(parts), cleaning);
  } catch (const InputError&) {
    return std::nullopt;  // Every row was stuck, and dropped.
  }
  if (!is_padded_enough(*series, complete, samples_needed(), cleaning_)) return std::nullopt;
  TrackOptions for_track = preview_.track.options();
  for_track.threads = 1;
  return Window{Track(std::move(*series), for_track), std::move(findings)};
}

WindowReader::Window WindowReader::read(const TimeSpan& span) const {
  for (std::size_t padding = first_padding(samples_needed()); padding < most_padding;
       padding *= padding_growth) {
    if (auto window = try_read(span, padding)) return std::move(*window);
  }
  throw NeedsWholeInput();
}

void WindowReader::add(const Window& window) {
  for (const auto& [input, found] : window.findings) found_[input].rest->add(found);
}

Dataset WindowReader::finish(const Track& track) {
  std::vector<Contribution> whole = found_;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    whole[i].rest->finish(whole[i].report, whole[i].diagnostics);
    whole[i].report.hash = inputs_->source(i).hash.get();
  }
  return assemble(std::move(whole), options(), &track);
}

}  // namespace attitude::detail
