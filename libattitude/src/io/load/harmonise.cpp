#include "io/load/harmonise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "attitude/sky/frames.hpp"

namespace attitude::detail {
namespace {

// When a part starts, on TAI, so that parts on different clocks can be put in order.
std::pair<std::int64_t, double> start_of(const Telemetry& part) {
  const auto dated = std::find_if(part.times.begin(), part.times.end(),
                                  [&part](double time) { return part.clock->has_utc(time); });
  if (dated == part.times.end()) return {std::numeric_limits<std::int64_t>::max(), 0.0};
  const CalendarTime tai = part.clock->to_calendar(*dated, TimeScale::tai);
  return {tai.mjd, tai.seconds};
}

}  // namespace

Diagnostics bring_to_one_clock(std::vector<Telemetry>& parts) {
  Diagnostics notes;
  const auto has_clock = [](const Telemetry& part) { return part.clock.has_value(); };
  if (parts.size() < 2 || !std::all_of(parts.begin(), parts.end(), has_clock)) return notes;
  const Clock target =
      *std::min_element(parts.begin(), parts.end(), [](const Telemetry& a, const Telemetry& b) {
         return start_of(a) < start_of(b);
       })->clock;
  for (Telemetry& part : parts) {
    const ClockConverter convert(*part.clock, target);
    if (!convert.is_identity()) {
      notes.push_back(
          {"clock_converted", fmt::format("{}: its {} were converted to {}", part.source,
                                          part.clock->describe(), target.describe())});
      for (double& time : part.times) time = convert(time);
      for (std::vector<TimeSpan>* spans : {&part.breaks, &part.unbroken}) {
        for (TimeSpan& span : *spans) span = {convert(span.start), convert(span.stop)};
        std::erase_if(*spans, [](const TimeSpan& span) { return std::isnan(span.duration()); });
      }
    }
    part.clock = target;
  }
  return notes;
}

void bring_to_icrs(Telemetry& part) {
  const Frame frame(part.frame);
  if (frame.kind() != Frame::Kind::of_date) return;
  if (!part.clock) {
    throw InputError(
        fmt::format("{}: the frame {} moves with the date, but the times have no epoch.\nState it "
                    "with --mjdref and --time-scale.",
                    part.source, part.frame));
  }
  // Nutation is costly to compute, so the frame is found once an hour and interpolated, which
  // follows it to 1e-5 arcsec.
  constexpr double knot_seconds = 3600.0;
  std::map<double, Rotation> knots;
  const auto at_knot = [&](double knot) -> const Rotation& {
    const auto [found, is_new] = knots.try_emplace(knot);
    if (is_new)
      found->second =
          frame.icrs_from_frame(part.clock->to_calendar(knot * knot_seconds, TimeScale::tt));
    return found->second;
  };
  for (std::size_t i = 0; i < part.times.size(); ++i) {
    const double time = part.times[i];
    if (!(std::abs(time) < 1e12)) {
      part.times[i] = std::nan("");
      continue;
    }
    const double knot = std::floor(time / knot_seconds);
    const Rotation icrs_from_dated =
        slerp(at_knot(knot), at_knot(knot + 1.0), time / knot_seconds - knot);
    part.quaternions[i] = icrs_from_dated.as_quaternion() * part.quaternions[i];
  }
  part.frame = Frame().name();
}

}  // namespace attitude::detail
