#include "io/load/paging.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>

#include "core/parallel.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/page_cache.hpp"
#include "series/turns.hpp"

namespace attitude::detail {
namespace {

struct NeedsTurnMemory : std::exception {};

// Joins the windows into a whole. They are read on several threads, and taken here in order.
class Survey {
 public:
  explicit Survey(std::shared_ptr<WindowReader> reader)
      : reader_(std::move(reader)), index_{reader_->seams()} {}

  Dataset run(const WindowVisitor& visit) {
    const LoadOptions& options = reader_->options();
    const std::size_t count = index_.seams.size() - 1;
    for_each_chunk(count, 1, threads_for_windows(options.threads), [&](const Chunk& chunk) {
      const TimeSpan span{index_.seams[chunk.begin], index_.seams[chunk.end]};
      std::optional<WindowReader::Window> window;
      std::optional<std::size_t> samples_before;
      try {
        window = reader_->read(span);
        samples_before = take_in_turn(chunk.begin, *window);
      } catch (...) {
        give_up();
        throw;
      }
      if (!samples_before) return;
      const auto times = window->track.series().times();
      const Run own = counted_rows(span, times);
      if (visit) visit(window->track, times.subspan(own.begin, own.size()), *samples_before);
      if (options.progress && chunk.worker == 0)
        options.progress(visit ? "processing" : "reading", chunk.end, count);
    });
    // Rows that are out of order may lie where no window looked for them.
    if (report_.rows_read != reader_->rows() || !first_) throw NeedsWholeInput();
    return reader_->finish(paged_track());
  }

 private:
  // Returns how many samples came before, or nothing if an earlier window has failed.
  std::optional<std::size_t> take_in_turn(std::size_t number, const WindowReader::Window& window) {
    std::unique_lock lock(mutex_);
    turn_.wait(lock, [&] { return has_failed_ || index_.is_negated.size() == number; });
    if (has_failed_) return std::nullopt;
    const std::size_t before = index_.samples_before.back();
    reader_->add(window);
    take(window.track);
    turn_.notify_all();
    return before;
  }

  void give_up() {
    const std::scoped_lock lock(mutex_);
    has_failed_ = true;
    turn_.notify_all();
  }

  void take(const Track& track) {
    const Pace& pace = TrackAccess::data(track).pace;
    pace_ = {std::max(pace_.fastest, pace.fastest), std::max(pace_.longest, pace.longest)};
    if (!reader_->remembers_turns() && needs_turn_memory(pace_)) throw NeedsTurnMemory();
    const Series& series = track.series();
    const auto times = series.times();
    const Run own = counted_rows(series.window(), times);
    // A span's signs follow from its start, which may be many windows back.
    const bool is_negated = own.begin > 0 && series.quaternions()[own.begin - 1].dot(last_) < 0.0;
    if (is_negated) TrackAccess::negate_span(track, own.begin - 1);
    index_.is_negated.push_back(is_negated);
    index_.samples_before.push_back(index_.samples_before.back() + own.size());
    report_.append(series.report());
    unresolved_rate_ = std::max(unresolved_rate_, track.unresolved_rate());
    if (const auto lost = track.lost_turn(); lost && (!lost_turn_ || lost->rate > lost_turn_->rate))
      lost_turn_ = lost;
    if (own.size() == 0) return;
    if (!first_) {
      first_ = {.times = {times[own.begin]},
                .quaternions = {series.quaternions()[own.begin]},
                .clock = series.clock(),
                .frame = series.frame(),
                .facts = series.facts()};
    }
    last_ = series.quaternions()[own.end - 1];
    last_time_ = times[own.end - 1];
    // A span is entered by the window of its first sample, and its stop is known from that of its
    // last.
    for (const TimeSpan& span : track.spans()) {
      if (span.stop < times[own.begin] || span.start > last_time_) continue;
      if (const double first = *std::ranges::lower_bound(times, span.start);
          first >= times[own.begin]) {
        spans_.push_back(span);
        index_.span_samples.push_back(first);
      }
      spans_.back().stop = span.stop;
    }
  }

  Track paged_track() {
    index_.span_samples.push_back(last_time_);
    return TrackAccess::paged({.series = Series::restore(first_.value(), std::move(report_)),
                               .spans = std::move(spans_),
                               .unresolved_rate = unresolved_rate_,
                               .lost_turn = lost_turn_,
                               .pages = std::make_shared<PageCache>(reader_, std::move(index_))},
                              reader_->preview().track.options());
  }

  std::shared_ptr<WindowReader> reader_;
  std::mutex mutex_;
  std::condition_variable turn_;
  bool has_failed_ = false;

  PageIndex index_;
  CleaningReport report_;
  Pace pace_;
  std::vector<TimeSpan> spans_;
  std::optional<Angle> unresolved_rate_;
  std::optional<LostTurn> lost_turn_;
  std::optional<Telemetry> first_;  // The very first sample.
  Quaternion last_;                 // The latest so far, with its final sign.
  double last_time_ = 0.0;
};

}  // namespace

int threads_for_windows(int threads) {
  constexpr std::size_t most_threads = 4;
  return static_cast<int>(std::min(worker_count(threads), most_threads));
}

std::optional<Dataset> try_windows(
    const std::shared_ptr<OpenInputs>& inputs,
    const std::function<WindowVisitor(const Dataset&, std::size_t)>& begin) try {
  if (inputs->options().window) return load_one_window(inputs);
  if (!inputs->are_large_tables()) return std::nullopt;
  const auto survey = [&](bool remembers_turns) {
    const auto reader = std::make_shared<WindowReader>(inputs, remembers_turns);
    return Survey(reader).run(begin ? begin(reader->preview(), reader->rows()) : WindowVisitor());
  };
  // Most spacecraft never turn fast enough to need the long padding, and a spinner shows in its
  // first window that it does.
  try {
    return survey(false);
  } catch (const NeedsTurnMemory&) {
    return survey(true);
  }
} catch (const NeedsWholeInput&) {
  return std::nullopt;
}

Dataset load_in_windows(std::vector<Input> inputs, const LoadOptions& options) {
  const auto opened = std::make_shared<OpenInputs>(std::move(inputs), options);
  std::optional<Dataset> dataset = try_windows(opened);
  return with_orbit_and_frame(dataset ? std::move(*dataset) : opened->load_whole(),
                              opened->options());
}

std::optional<Dataset> load_one_window(const std::shared_ptr<OpenInputs>& inputs) try {
  if (!inputs->are_large_tables()) return std::nullopt;
  WindowReader reader(inputs, true);
  reader.check_order();
  const WindowReader::Window window = reader.read(inputs->options().window.value());
  reader.add(window);
  return reader.finish(TrackAccess::with_threads(window.track, inputs->options().threads));
} catch (const NeedsWholeInput&) {
  return std::nullopt;
}

}  // namespace attitude::detail
