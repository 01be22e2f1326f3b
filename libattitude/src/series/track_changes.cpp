// These carry over what the track has prepared for each step, rather than prepare it again, so that
// no gap, flag or wound step can be judged differently the second time.
#include "series/track_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "attitude/core/error.hpp"
#include "attitude/series/compose.hpp"
#include "attitude/series/reach.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/watch.hpp"
#include "series/pages.hpp"
#include "series/turns.hpp"

namespace attitude {
namespace {

using detail::TrackAccess;
using detail::TrackData;

// The samples [begin, end) with their steps, and all the spans.
TrackData part_of(const Track& track, std::size_t begin, std::size_t end) {
  const TrackData& whole = TrackAccess::data(track);
  TrackData part{.series = TrackAccess::slice(whole.series, begin, end),
                 .method = whole.method,
                 .steps = detail::Steps(whole.steps.data() + begin, whole.steps.data() + end),
                 .spans = whole.spans,
                 .unresolved_rate = whole.unresolved_rate,
                 .lost_turn = whole.lost_turn,
                 .pace = whole.pace,
                 .kernels = whole.kernels,
                 .cut = whole.cut};
  part.steps.back() = whole.steps.back();
  return part;
}

TrackData copy_of(const Track& track) { return part_of(track, 0, track.series().size()); }

// Gives every span w >= 0 at its first sample.
Track with_usual_signs(Track track) {
  const TrackData& data = TrackAccess::data(track);
  for (std::size_t i = 0; i < data.series.size(); ++i) {
    const bool starts_span = i == 0 || (data.steps[i - 1].flags & flag::no_answer) != 0;
    if (starts_span && data.series.quaternions()[i].w() < 0.0) TrackAccess::negate_span(track, i);
  }
  return track;
}

}  // namespace

Track between(const Track& track, double start, double stop) {
  if (!(start <= stop)) {
    throw UsageError(fmt::format(
        "cannot take the attitude from {} to {} s; the start must not be after the stop", start,
        stop));
  }
  const TimeSpan extent{track.spans().front().start, track.spans().back().stop};
  const TimeSpan kept{std::max(start, extent.start), std::min(stop, extent.stop)};
  if (std::ranges::none_of(track.spans(), [&kept](const TimeSpan& span) {
        return span.start <= kept.stop && span.stop >= kept.start;
      })) {
    throw InputError(fmt::format("there is no attitude from {} to {} s; it runs from {} to {} s",
                                 start, stop, extent.start, extent.stop));
  }
  // The padding is enough to prepare the samples again, as unpickling does. A doubtful turn rests
  // on an earlier rate, and that on whether the spacecraft comes to rest.
  const bool has_turns = detail::needs_turn_memory(TrackAccess::data(track).pace);
  const std::size_t padding = Reach().samples() + (has_turns ? 2 * detail::turn_memory_steps : 0);
  const auto times = track.series().times();
  const std::size_t first = std::ranges::lower_bound(times, kept.start) - times.begin();
  const std::size_t end = std::ranges::upper_bound(times, kept.stop) - times.begin();
  Track part = TrackAccess::with_data(
      track,
      part_of(track, first - std::min(first, padding), std::min(end + padding, times.size())),
      track.options());
  // A window leaves out its stop, and this must hold a sample that is at the stop.
  TrackAccess::cut_to(part, {kept.start, std::nextafter(kept.stop, HUGE_VAL)}, kept.stop);
  return part;
}

Track compose(const Track& sky_from_body, const Rotation& body_from_part, std::string_view part) {
  TrackData data = copy_of(sky_from_body);
  Telemetry& rows = TrackAccess::rows(data.series);
  const Rotation part_from_body = body_from_part.inverse();
  for (std::size_t i = 0; i < rows.times.size(); ++i) {
    detail::check_in_at(i);
    rows.quaternions[i] = rows.quaternions[i] * body_from_part.as_quaternion();
    data.steps[i].arc = part_from_body.apply(data.steps[i].arc);
    if (!rows.rates.empty()) rows.rates[i] = part_from_body.apply(rows.rates[i]);
  }
  rows.facts.body = part;
  return with_usual_signs(
      TrackAccess::with_data(sky_from_body, std::move(data), sky_from_body.options()));
}

Track compose(const Rotation& frame_from_sky, const Track& sky_from_body, std::string_view frame) {
  TrackData data = copy_of(sky_from_body);
  Telemetry& rows = TrackAccess::rows(data.series);
  // Arcs and rates are in the body's axes, which stay as they are.
  for (std::size_t i = 0; i < rows.times.size(); ++i) {
    detail::check_in_at(i);
    rows.quaternions[i] = frame_from_sky.as_quaternion() * rows.quaternions[i];
  }
  rows.frame = frame_name(frame.empty() ? unnamed_frame : frame);
  return with_usual_signs(
      TrackAccess::with_data(sky_from_body, std::move(data), sky_from_body.options()));
}

Track detail::on_clock(const Track& track, const Clock& clock) {
  const Clock own = track.series().clock().value();
  const ClockConverter converter(own, clock);
  if (converter.is_identity()) return track;
  const auto convert = [&](double& time, double previous) {
    const double converted = converter(time);
    if (!(converted > previous)) {
      throw InputError(fmt::format(
          "the time {} s on the clock of {} has no time of its own on the clock of {}, as in a "
          "leap second that is not counted; compose the times before and after it apart",
          time, own.describe(), clock.describe()));
    }
    time = converted;
  };
  TrackData data = copy_of(track);
  Telemetry& rows = TrackAccess::rows(data.series);
  for (std::size_t i = 0; i < rows.times.size(); ++i) {
    check_in_at(i);
    convert(rows.times[i], i == 0 ? -HUGE_VAL : rows.times[i - 1]);
  }
  for (TimeSpan& span : data.spans) {
    convert(span.start, -HUGE_VAL);
    convert(span.stop, -HUGE_VAL);
  }
  if (data.cut) data.cut = {data.spans.front().start, data.spans.back().stop};
  rows.clock = clock;
  return TrackAccess::with_data(track, std::move(data),
                                {.method = track.options().method,
                                 .threads = track.options().threads,
                                 .vector_target = track.options().vector_target});
}

}  // namespace attitude
