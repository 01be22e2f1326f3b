#include "report/plot_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "report/thinning.hpp"

namespace attitude::pipeline {
namespace {

constexpr std::size_t most_marks = 600;  // In a lane of the timeline, or on the sky.

// Places along the plots: milliseconds of UTC, in which a leap second stands still, or else
// seconds.
class TimeScaleOfPage {
 public:
  TimeScaleOfPage(const Track& track, const TimeSpan& extent) : start_(extent.start) {
    const auto& clock = track.series().clock();
    if (!clock || !clock->has_utc(extent.start) || !clock->has_utc(extent.stop)) return;
    clock_ = &*clock;
    origin_ = std::floor(unix_milliseconds(extent.start));
  }
  bool has_dates() const { return clock_ != nullptr; }
  double origin() const { return has_dates() ? origin_ : start_; }
  std::string place_of(double time) const {
    return has_dates()
               ? fmt::format("{}", std::round((unix_milliseconds(time) - origin_) * 100.0) / 100.0)
               : fmt::format("{}", std::round((time - start_) * 1e5) / 1e5);
  }

 private:
  double unix_milliseconds(double time) const {
    const CalendarTime utc = clock_->to_calendar(time, TimeScale::utc);
    return (static_cast<double>(utc.mjd - 40587) * 86400.0 + std::min(utc.seconds, 86400.0)) * 1e3;
  }

  const Clock* clock_ = nullptr;
  double start_;
  double origin_ = 0.0;
};

template <class Items, class Text>
std::string json_list(const Items& items, const Text& text_of) {
  std::string list = "[";
  for (const auto& item : items) list.append(list.size() > 1 ? "," : "").append(text_of(item));
  return list + "]";
}

std::string rounded_text(double value, double scale) {
  return std::isfinite(value) ? fmt::format("{}", std::round(value * scale) / scale + 0.0) : "null";
}

// Spans in order. When they get too many, the nearest are joined, so that none is lost.
class Lane {
 public:
  explicit Lane(double whole = 0.0) : least_apart_(whole / 1e6) {}

  void add(const TimeSpan& span) {
    if (spans_.empty() || span.start - spans_.back().stop > joined_within_) spans_.push_back(span);
    spans_.back().stop = span.stop;
    while (spans_.size() > most_marks) {
      joined_within_ = std::max(1.5 * joined_within_, least_apart_);
      std::vector<TimeSpan> finer = std::exchange(spans_, {});
      for (const TimeSpan& one : finer) {
        if (spans_.empty() || one.start - spans_.back().stop > joined_within_)
          spans_.push_back(one);
        spans_.back().stop = one.stop;
      }
    }
  }
  const std::vector<TimeSpan>& spans() const { return spans_; }

 private:
  std::vector<TimeSpan> spans_;
  double least_apart_;
  double joined_within_ = 0.0;
};

using Lanes = std::map<std::string_view, Lane>;

Lanes lanes_of(const Track& track, const TimeSpan& extent, std::span<const Segment> segments) {
  Lanes lanes;
  const auto add = [&](std::string_view name, const TimeSpan& span) {
    lanes.try_emplace(name, extent.duration()).first->second.add(span);
  };
  for (const Segment& segment : segments) add(to_string(segment.motion), segment.span);
  for (const TimeSpan& gap : subtract({&extent, 1}, track.spans())) {
    if (gap.duration() > 1e-5) add("gap", gap);
  }
  // Midway in each step, which has the flags of both its samples, and its own.
  const auto times = track.series().times();
  const std::size_t end = std::ranges::lower_bound(times, extent.stop) - times.begin();
  std::size_t first = std::ranges::lower_bound(times, extent.start) - times.begin();
  for (std::vector<double> middles; first < end && first + 1 < times.size();
       first += middles.size()) {
    middles.resize(std::min({end, times.size() - 1, first + 8192}) - first);
    for (std::size_t i = 0; i < middles.size(); ++i)
      middles[i] = (times[first + i] + times[first + i + 1]) / 2.0;
    std::vector<Flags> flags(middles.size());
    track.evaluate(middles, {.flags = flags});
    for (std::size_t i = 0; i < flags.size(); ++i) {
      const Flags shown = flags[i] & ~(flag::no_answer | flag::stuck | flag::no_sky);
      if (shown == 0) continue;
      for (const std::string_view name : flag_names(shown))
        add(name, {times[first + i], std::min(times[first + i + 1], extent.stop)});
    }
  }
  return lanes;
}

std::string pointings_json(std::span<const Segment> segments) {
  std::vector<const Segment*> steady;
  for (const Segment& segment : segments) {
    if (segment.motion == Motion::steady && segment.mean.pointing) steady.push_back(&segment);
  }
  std::ranges::stable_sort(steady, std::greater(),
                           [](const Segment* s) { return s->span.duration(); });
  steady.resize(std::min(steady.size(), most_marks));
  return json_list(steady, [](const Segment* s) {
    return fmt::format("[{:.7f},{:.7f},{:.1f}]", s->mean.pointing->ra.degrees(),
                       s->mean.pointing->dec.degrees(), s->span.duration());
  });
}

// A lone sample far from the rest, as from one absurd time, would leave them a sliver of the plots.
TimeSpan extent_to_draw(const Track& track, const TimeSpan& window,
                        std::span<const Segment> segments) {
  if (segments.empty()) return window;
  const TimeSpan moving{segments.front().span.start, segments.back().span.stop};
  const auto is_far = [&](double edge, double sample, double near) {
    return std::abs(edge - sample) < 1e-3 + 1e-15 * std::abs(edge) &&
           std::abs(edge - near) > 10.0 * moving.duration();
  };
  return {
      is_far(window.start, track.spans().front().start, moving.start) ? moving.start : window.start,
      is_far(window.stop, track.spans().back().stop, moving.stop)
          ? std::nextafter(moving.stop, HUGE_VAL)
          : window.stop};
}

}  // namespace

std::string plot_data(const Track& track, const TimeSpan& window,
                      std::span<const Segment> segments) {
  const TimeSpan extent = extent_to_draw(track, window, segments);
  const TimeScaleOfPage scale(track, extent);
  const PlotPoints plot = thin_for_plots(track, extent, segments);
  std::vector<std::string> members;
  const auto add = [&members](std::string_view key, const auto& value) {
    members.push_back(fmt::format("\"{}\":{}", key, value));
  };
  add("dated", scale.has_dates());
  add("origin", scale.origin());
  add("start", extent.start);
  add("range", fmt::format("[{},{}]", scale.place_of(extent.start), scale.place_of(extent.stop)));
  add("samples", plot.samples);
  add("by_pointing", plot.by_pointing);
  add("x", json_list(plot.shown, [&](const PlotPoint& p) { return scale.place_of(p.time); }));
  add("time", json_list(plot.shown, [&](const PlotPoint& p) {
        return rounded_text(p.time - extent.start, 1e4);
      }));
  constexpr std::array<std::string_view, 7> names = {"ra",      "dec",     "roll",   "rate",
                                                     "about_x", "about_y", "about_z"};
  for (std::size_t k = 0; k < names.size(); ++k) {
    add(names.at(k), json_list(plot.shown, [k](const PlotPoint& p) {
          const double value = p.values.at(k);
          return rounded_text(value, k < 3 ? 1e7 : (std::abs(value) < 100.0 ? 1e3 : 10.0));
        }));
  }
  std::vector<std::size_t> after_gap;
  auto span = track.spans().begin();
  for (std::size_t i = 0; i < plot.shown.size(); ++i) {
    if (i > 0 && span->stop < plot.shown[i].time) after_gap.push_back(i);
    while (span->stop < plot.shown[i].time) ++span;
  }
  add("after_gap", fmt::format("[{}]", fmt::join(after_gap, ",")));
  add("lanes",
      json_list(lanes_of(track, extent, segments), [&scale](const Lanes::value_type& lane) {
        return fmt::format(
            "[\"{}\",{}]", lane.first, json_list(lane.second.spans(), [&scale](const TimeSpan& s) {
              return fmt::format("[{},{}]", scale.place_of(s.start), scale.place_of(s.stop));
            }));
      }));
  add("pointings", pointings_json(segments));
  return fmt::format("{{{}}}", fmt::join(members, ",\n"));
}

}  // namespace attitude::pipeline
