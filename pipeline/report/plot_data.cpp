#include "report/plot_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "report/lanes.hpp"
#include "report/thinning.hpp"

namespace attitude::pipeline {
namespace {

template <class Items, class Text>
std::string json_list(const Items& items, const Text& text_of) {
  std::string list = "[";
  for (const auto& item : items) list.append(list.size() > 1 ? "," : "").append(text_of(item));
  return list + "]";
}

std::string rounded_text(double value, double scale) {
  return std::isfinite(value) ? fmt::format("{}", std::round(value * scale) / scale + 0.0) : "null";
}

// A mark is [from, to], or [from, to, count, seconds] if it joins several spans.
std::string lane_json(const Lane& lane, const PageTime& time) {
  const std::string marks = json_list(lane.marks, [&time](const LaneMark& mark) {
    return fmt::format("[{},{}{}]", time.place_of(mark.span.start), time.place_of(mark.span.stop),
                       mark.count > 1 ? fmt::format(",{},{:.4g}", mark.count, mark.seconds) : "");
  });
  return fmt::format(R"({{"name":"{}","count":{},"marks":{}}})", lane.name, lane.count, marks);
}

// [from, to, RA, Dec], without the angles if there are none.
std::string pointing_json(const Segment& segment, const PageTime& time) {
  const auto& pointing = segment.mean.pointing;
  return fmt::format(
      "[{},{}{}]", time.place_of(segment.span.start), time.place_of(segment.span.stop),
      pointing ? fmt::format(",{:.7f},{:.7f}", pointing->ra.degrees(), pointing->dec.degrees())
               : "");
}

// The points that have a gap between them and the point before.
std::vector<std::size_t> points_after_gaps(const Track& track, const PlotPoints& plot) {
  std::vector<std::size_t> after_gap;
  auto span = track.spans().begin();
  for (std::size_t i = 0; i < plot.shown.size(); ++i) {
    if (i > 0 && span->stop < plot.shown[i].time) after_gap.push_back(i);
    while (span->stop < plot.shown[i].time) ++span;
  }
  return after_gap;
}

}  // namespace

std::string plot_data(const PageFacts& facts) {
  const PageTime& time = facts.time;
  const TimeSpan& extent = time.extent();
  const PlotPoints plot = thin_for_plots(facts);
  std::vector<std::string> members;
  const auto add = [&members](std::string_view key, const auto& value) {
    members.push_back(fmt::format("\"{}\":{}", key, value));
  };
  add("dated", time.has_dates());
  add("origin", time.origin());
  add("start", extent.start);
  add("range", fmt::format("[{},{}]", time.place_of(extent.start), time.place_of(extent.stop)));
  add("samples", plot.samples);
  add("run", plot.run);
  add("by_pointing", plot.by_pointing);
  add("x", json_list(plot.shown, [&](const PlotPoint& p) { return time.place_of(p.time); }));
  add("time", json_list(plot.shown, [&](const PlotPoint& p) {
        return rounded_text(p.time - extent.start, 1e4);
      }));
  constexpr std::array<std::string_view, 8> names = {"ra",      "dec",     "roll",    "rate",
                                                     "about_x", "about_y", "about_z", "error"};
  for (std::size_t k = 0; k < names.size(); ++k) {
    add(names.at(k), json_list(plot.shown, [k](const PlotPoint& p) {
          const double value = p.values.at(k);
          if (k < 3) return rounded_text(value, 1e7);
          const double size = std::abs(value);
          return rounded_text(value, size < 100.0 ? 1e3 : (size < 1e4 ? 10.0 : 1.0));
        }));
  }
  add("after_gap", fmt::format("[{}]", fmt::join(points_after_gaps(facts.track, plot), ",")));
  add("lanes", json_list(lanes_of(facts), [&](const Lane& lane) { return lane_json(lane, time); }));
  add("pointings",
      json_list(facts.pointings, [&](const Segment* s) { return pointing_json(*s, time); }));
  add("pointing_count", facts.steady.size());
  return fmt::format("{{{}}}", fmt::join(members, ",\n"));
}

}  // namespace attitude::pipeline
