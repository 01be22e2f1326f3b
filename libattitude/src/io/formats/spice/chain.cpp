#include "io/formats/spice/chain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"

namespace attitude::detail {
namespace {

// Enters a frame in the path, or throws if that then goes round in a circle.
void extend_path(std::vector<const SpiceFrame*>& path, const SpiceFrame& frame) {
  constexpr std::size_t most_frames = 100;
  const auto is_same = [&frame](const SpiceFrame* earlier) { return earlier->name == frame.name; };
  const bool is_circle = std::ranges::any_of(path, is_same);
  path.push_back(&frame);
  if (!is_circle && path.size() <= most_frames) return;
  std::vector<std::string> names;
  names.reserve(path.size());
  for (const SpiceFrame* one : path) names.push_back(one->name);
  throw InputError(fmt::format("the frames {}: {}. Mend the kernel that defines them.",
                               is_circle ? "form a circle" : "form a chain of over 100",
                               join(names, " > ")));
}

// The first ET that SPICE turns into this tick or a later one, or the last that it turns into this
// or an earlier one. That is the tick's own time, except where the clock's records do not meet.
double edge_in_et(const SpacecraftClock& clock, double tick, bool is_start) {
  const double et = clock.et_at(tick);
  const double rate = clock.records[clock.record_at(tick, &SpacecraftClock::Record::ticks)].rate;
  // At the first tick of a record, the record before may lead to another time.
  constexpr double nearby = 10.0 * handover_seconds;
  const double seconds_in_tick = std::abs(rate) / clock.ticks_in_count();
  const auto miss_at = [&](double time) {
    const double own = clock.is_on_tt ? tt_from_et(time) : time;
    if (!(clock.records[clock.record_at(own, &SpacecraftClock::Record::time)].rate > 0.0))
      return 0.0;
    return std::abs(static_cast<double>(clock.exact_ticks_at(time) - tick) * seconds_in_tick -
                    (time - et));
  };
  const double centre = miss_at(et) > nearby ? et : et - nearby;
  const double miss = miss_at(centre);
  if (!(miss > nearby)) return et;
  double before = centre - 2.0 * miss;
  double after = centre + 2.0 * miss;
  for (int halvings = 0; halvings < 64; ++halvings) {
    const double middle = (before + after) / 2.0;
    const long double ticks = clock.exact_ticks_at(middle);
    (ticks > tick || (is_start && ticks == tick) ? after : before) = middle;
  }
  return is_start ? after : before;
}

}  // namespace

const std::shared_ptr<const SpacecraftClock>& ChainFinder::clock_of(int instrument) {
  const int id = kernels_.clock_id_of(instrument);
  std::shared_ptr<const SpacecraftClock>& clock = clocks_[id];
  if (!clock) clock = kernels_.clock(id);
  if (clock) return clock;
  throw InputError(fmt::format(
      "{}: its times are ticks of the spacecraft clock {}, which no kernel defines. Give the "
      "mission's clock kernel (.tsc) with --kernel, or list it in the meta-kernel.",
      kernels_.segments.at(instrument).back().place, id));
}

// The segment that was loaded last wins, wherever it has an answer.
const std::vector<ChainFinder::Cover>& ChainFinder::covers_of(int instrument) {
  if (const auto known = covers_.find(instrument); known != covers_.end()) return known->second;
  const SpacecraftClock& clock = *clock_of(instrument);
  std::map<double, Cover> by_start;
  const auto fill = [&by_start](Cover cover) {
    auto next = by_start.upper_bound(cover.span.start);
    if (next != by_start.begin()) --next;
    const double stop = cover.span.stop;
    for (; next != by_start.end() && next->first <= stop + handover_seconds / 2.0; ++next) {
      const TimeSpan taken = next->second.span;
      cover.span.stop = taken.start - handover_seconds;
      if (cover.span.start <= cover.span.stop) by_start.emplace(cover.span.start, cover);
      if (taken.stop + handover_seconds / 2.0 > cover.span.start)
        cover.span.start = taken.stop + handover_seconds;
    }
    cover.span.stop = stop;
    if (cover.span.start <= stop) by_start.emplace(cover.span.start, cover);
  };
  const std::vector<CkSegment>& segments = kernels_.segments.at(instrument);
  for (std::size_t number = segments.size(); number-- > 0;) {
    const CkSegment* const segment = &segments[number];
    check_in();
    const CkRecords& records = records_[segment] = read_ck_records(*segment);
    const std::size_t count = records.stretches.size();
    for (std::size_t k = 0; k < count; ++k) {
      const CkStretch& stretch = records.stretches[records.earlier_wins ? k : count - 1 - k];
      const TimeSpan span{edge_in_et(clock, stretch.first_tick, true) +
                              (stretch.excludes_first_tick ? handover_seconds : 0.0),
                          edge_in_et(clock, stretch.last_tick, false)};
      // Further from J2000 than this, a microsecond is lost in the rounding of ET.
      constexpr double farthest = 2e9;
      if (span.stop < -farthest || span.start > farthest) {
        throw InputError(fmt::format(
            "{}: its times lie over 60 years from J2000. Its clock kernel may be the wrong one.",
            segment->place));
      }
      fill({{std::max(span.start, -farthest), std::min(span.stop, farthest)},
            &stretch,
            segment->base_frame});
    }
  }
  std::vector<Cover>& covers = covers_[instrument];
  covers.reserve(by_start.size());
  for (const auto& [start, cover] : by_start) covers.push_back(cover);
  return covers;
}

const SpiceFrame& ChainFinder::base_of(const SpiceFrame& frame) {
  const auto known = frames_by_name_.find(frame.base);
  if (known != frames_by_name_.end()) return known->second;
  return frames_by_name_.emplace(frame.base, frame_named(kernels_.pool(), frame.base))
      .first->second;
}

const SpiceFrame& ChainFinder::base_with_id(int id) {
  const auto known = frames_by_id_.find(id);
  if (known != frames_by_id_.end()) return known->second;
  return frames_by_id_.emplace(id, frame_with_id(kernels_.pool(), id)).first->second;
}

std::string ChainFinder::missing_at(const SpiceFrame& frame) const {
  if (frame.kind != SpiceFrame::Kind::ck || kernels_.segments.contains(frame.instrument))
    return frame.missing;
  return fmt::format("no CK holds its instrument, {}", frame.instrument);
}

void ChainFinder::follow(const SpiceFrame& frame, ChainPiece piece,
                         std::vector<const SpiceFrame*>& path, std::vector<ChainPiece>& found) {
  using enum SpiceFrame::Kind;
  extend_path(path, frame);
  if (frame.kind == inertial || !missing_at(frame).empty()) {
    if (frame.kind == inertial) piece.links.push_back({frame.fixed});
    piece.end = &frame;
    found.push_back(std::move(piece));
  } else if (frame.kind != ck) {
    piece.links.push_back(
        {.fixed = frame.fixed, .euler = frame.kind == euler ? &frame.euler : nullptr});
    follow(base_of(frame), std::move(piece), path, found);
  } else {
    const std::vector<Cover>& covers = covers_of(frame.instrument);
    const SpacecraftClock* const clock = clock_of(frame.instrument).get();
    auto cover = std::ranges::lower_bound(covers, piece.span.start, {},
                                          [](const Cover& one) { return one.span.stop; });
    for (; cover != covers.end() && cover->span.start <= piece.span.stop; ++cover) {
      ChainPiece part = piece;
      part.span = {std::max(piece.span.start, cover->span.start),
                   std::min(piece.span.stop, cover->span.stop)};
      part.links.push_back({.stretch = cover->stretch, .clock = clock});
      follow(base_with_id(cover->base_frame), std::move(part), path, found);
    }
  }
  path.pop_back();
}

std::vector<ChainPiece> ChainFinder::pieces(const SpiceFrame& body) {
  std::vector<ChainPiece> found;
  std::vector<const SpiceFrame*> path;
  follow(body, {{-HUGE_VAL, HUGE_VAL}}, path, found);
  return found;
}

std::vector<TimeSpan> ChainFinder::coverage(int instrument) {
  std::vector<TimeSpan> spans;
  for (const Cover& cover : covers_of(instrument)) {
    if (spans.empty() || cover.span.start - spans.back().stop > 2.0 * handover_seconds)
      spans.push_back(cover.span);
    spans.back().stop = cover.span.stop;
  }
  return spans;
}

std::vector<const SpiceFrame*> ChainFinder::outline(const SpiceFrame& body) {
  std::vector<const SpiceFrame*> path;
  for (const SpiceFrame* frame = &body;;) {
    extend_path(path, *frame);
    if (frame->kind == SpiceFrame::Kind::inertial || !missing_at(*frame).empty()) return path;
    frame = frame->kind == SpiceFrame::Kind::ck
                ? &base_with_id(kernels_.segments.at(frame->instrument).back().base_frame)
                : &base_of(*frame);
  }
}

}  // namespace attitude::detail
