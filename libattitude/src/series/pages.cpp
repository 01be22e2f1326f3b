#include "series/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "attitude/core/error.hpp"
#include "series/rows.hpp"

namespace attitude::detail {

std::size_t Pages::number_at(double time) const {
  const auto inner = seams().subspan(1, seams().size() - 2);
  return std::ranges::upper_bound(inner, time) - inner.begin();
}

void Pages::sample_times(std::size_t first, std::span<double> times) const {
  const auto before = samples_before();
  while (!times.empty()) {
    const std::size_t number = std::ranges::upper_bound(before, first) - before.begin() - 1;
    const Track track = page(number);
    const auto all = track.series().times();
    const auto own = std::ranges::lower_bound(all, seams()[number]);
    const std::size_t count = std::min(times.size(), before[number + 1] - first);
    std::copy_n(own + static_cast<std::ptrdiff_t>(first - before[number]), count, times.begin());
    first += count;
    times = times.subspan(count);
  }
}

Track TrackAccess::paged(TrackData whole, const TrackOptions& options) {
  TrackOptions plain = options;
  plain.aberration = false;
  Track track(whole.series, plain);
  whole.method = track.data_->method;
  whole.kernels = track.data_->kernels;
  track.data_ = std::make_shared<const TrackData>(std::move(whole));
  track.set_view(options);
  return track;
}

Track TrackAccess::with_threads(const Track& track, int threads) {
  TrackOptions options = track.options();
  options.threads = threads;
  return track.viewed(options);
}

void TrackAccess::cut_to(const Track& track, const TimeSpan& window, std::optional<double> last) {
  auto& data = const_cast<TrackData&>(*track.data_);  // They were not made const.
  data.series.window_ = window;
  std::erase_if(data.spans, [&window](const TimeSpan& span) {
    return span.stop < window.start || span.start >= window.stop;
  });
  if (data.spans.empty()) {
    throw InputError(fmt::format("there is no attitude from {} to {} s; choose another window",
                                 window.start, window.stop));
  }
  data.spans.front().start = std::max(data.spans.front().start, window.start);
  data.cut = {window.start, last.value_or(window.stop)};
  data.spans.back().stop = std::min(data.spans.back().stop, data.cut->stop);
}

Track TrackAccess::with_data(const Track& track, TrackData data, const TrackOptions& options) {
  auto held = std::make_shared<TrackData>(std::move(data));
  held->index = index_of(held->series);
  Track other = track;
  other.data_ = std::move(held);
  return other.viewed(options);
}

Series TrackAccess::slice(const Series& series, std::size_t begin, std::size_t end) {
  const auto rows_of = [=]<class T>(const std::vector<T>& column) {
    return column.empty() ? column : std::vector<T>(column.data() + begin, column.data() + end);
  };
  const auto steps_of = [=](const std::vector<std::size_t>& steps) {
    std::vector<std::size_t> kept(std::ranges::lower_bound(steps, begin),
                                  std::ranges::lower_bound(steps, end - 1));
    for (std::size_t& step : kept) step -= begin;
    return kept;
  };
  const Telemetry& all = series.rows_;
  Series part;
  part.rows_ = {.times = rows_of(all.times),
                .quaternions = rows_of(all.quaternions),
                .rates = rows_of(all.rates),
                .flags = rows_of(all.flags),
                .errors = rows_of(all.errors),
                .clock = all.clock,
                .frame = all.frame,
                .facts = all.facts,
                .is_prepared = all.is_prepared};
  part.gaps_ = steps_of(series.gaps_);
  part.bridges_ = steps_of(series.bridges_);
  part.report_ = series.report_;
  part.window_ = series.window_;
  return part;
}

std::vector<float>& TrackAccess::errors(const Track& track) {
  return const_cast<TrackData&>(*track.data_).series.rows_.errors;  // They were not made const.
}

CleaningReport& TrackAccess::report(const Track& track) {
  return const_cast<TrackData&>(*track.data_).series.report_;  // It was not made const.
}

SourceFacts& TrackAccess::facts(const Track& track) {
  return const_cast<TrackData&>(*track.data_).series.rows_.facts;  // It was not made const.
}

void TrackAccess::negate_span(const Track& track, std::size_t sample) {
  // The data were not made const, and no arc depends on the sign that both its samples share.
  auto& data = const_cast<TrackData&>(*track.data_);
  const auto is_joined = [&data](std::size_t step) {
    return (data.steps[step].flags & flag::no_answer) == 0;
  };
  while (sample > 0 && is_joined(sample - 1)) --sample;
  do {
    Quaternion& q = data.series.rows_.quaternions[sample];
    q = -q;
  } while (is_joined(sample++));
}

std::size_t page_count(const Track& track) {
  const auto& pages = TrackAccess::data(track).pages;
  return pages ? pages->seams().size() - 1 : 0;
}

Track samples_around(const Track& track, double time) {
  const auto& pages = TrackAccess::data(track).pages;
  return pages ? pages->page(pages->number_at(time)) : track;
}

std::optional<SlerpLoss> typical_slerp_loss(const Pages& pages) {
  std::array<std::optional<SlerpLoss>, 5> losses;
  for (std::size_t k = 0; k < losses.size(); ++k)
    losses[k] =
        pages.page((2 * k + 1) * (pages.seams().size() - 1) / (2 * losses.size())).slerp_loss();
  std::ranges::sort(losses, {}, [](const auto& loss) { return loss ? loss->slerp_arcsec : 0.0; });
  return losses[losses.size() / 2];
}

void evaluate_in_pages(const Pages& pages, const View& view, std::span<const double> times,
                       const TrackOutput& output) {
  // The rows that follow each other in one page. A time that is no number has the same answer in
  // any page.
  std::vector<std::pair<std::size_t, Run>> runs;
  for (std::size_t begin = 0, end = 0; begin < times.size(); begin = end) {
    const std::size_t number = pages.number_at(times[begin]);
    const double start = pages.seams()[number];
    const double stop = pages.seams()[number + 1];
    for (end = begin + 1; end < times.size() && !(times[end] < start || times[end] >= stop);) ++end;
    runs.emplace_back(number, Run{begin, end});
  }
  const auto by_page = [](const auto& a, const auto& b) { return a.first < b.first; };
  const bool is_ordered = std::is_sorted(runs.begin(), runs.end(), by_page);
  std::stable_sort(runs.begin(), runs.end(), by_page);
  constexpr std::size_t few_pages = 4;
  if (!is_ordered && runs.back().first - runs.front().first > few_pages) pages.note_disorder();
  std::optional<Track> track;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const auto& [number, rows] = runs[k];
    if (k == 0 || runs[k - 1].first != number) track = pages.page(number);
    evaluate_rows(TrackAccess::data(track.value()), view, times, output, rows.begin, rows.end);
  }
}

}  // namespace attitude::detail
