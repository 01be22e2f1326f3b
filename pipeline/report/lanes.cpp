#include "report/lanes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

// A lane is about as many pixels wide, and a mark takes up to 40 bytes of the page.
constexpr std::size_t most_marks_in_lane = 1000;
constexpr std::size_t most_marks_in_all = 5000;

Lane lane_of(std::string_view name, std::vector<TimeSpan> spans, const TimeSpan& extent,
             std::size_t most_marks) {
  std::erase_if(spans, [&extent](const TimeSpan& span) {
    return span.stop < extent.start || span.start >= extent.stop;
  });
  Lane lane{name, spans.size(), {}};
  const std::size_t singles = spans.size() <= most_marks ? most_marks : most_marks / 2;
  const std::vector<TimeSpan> rest =
      keep_largest(spans, singles, [](const TimeSpan& span) { return span.duration(); });
  // The others are joined within equal parts of the extent, so that no mark is wider than a part
  // and one of the spans.
  std::vector<LaneMark> parts(most_marks - singles, LaneMark{{HUGE_VAL, -HUGE_VAL}, 0});
  for (const TimeSpan& span : rest) {
    const double share = std::max(span.start - extent.start, 0.0) / extent.duration();
    const auto index = static_cast<std::size_t>(share * static_cast<double>(parts.size()));
    LaneMark& mark = parts[std::min(index, parts.size() - 1)];
    mark = {{std::min(mark.span.start, span.start), std::max(mark.span.stop, span.stop)},
            mark.count + 1,
            mark.seconds + span.duration()};
  }
  std::erase_if(parts, [](const LaneMark& mark) { return mark.count == 0; });
  lane.marks = std::move(parts);
  lane.marks.reserve(lane.marks.size() + spans.size());
  for (const TimeSpan& span : spans) lane.marks.push_back({span, 1, span.duration()});
  std::ranges::sort(lane.marks, {}, [](const LaneMark& mark) { return mark.span.start; });
  return lane;
}

}  // namespace

std::vector<Lane> lanes_of(const PageFacts& facts) {
  std::map<std::string_view, std::vector<TimeSpan>> spans = facts.steps.flagged;
  for (const Segment& segment : facts.segments) {
    // The flag of that name has a lane already.
    if (segment.motion != Motion::stuck) spans[to_string(segment.motion)].push_back(segment.span);
  }
  const TimeSpan& extent = facts.time.extent();
  for (const TimeSpan& gap : facts.gaps) {
    if (gap.stop > extent.start && gap.stop <= extent.stop) spans["gap"].push_back(gap);
  }
  std::vector<Lane> lanes;
  for (auto& [name, some] : spans) {
    Lane lane = lane_of(name, std::move(some), extent,
                        std::min(most_marks_in_lane, most_marks_in_all / spans.size()));
    if (lane.count > 0) lanes.push_back(std::move(lane));
  }
  return lanes;
}

}  // namespace attitude::pipeline
