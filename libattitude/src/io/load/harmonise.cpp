#include "io/load/harmonise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "attitude/core/error.hpp"
#include "attitude/orbit/orbit.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "time/dates.hpp"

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

// A track has one clock, and so one correction for its drift, which changes by milliseconds a day.
void check_same_drift(const Telemetry& part, const Clock& target, Diagnostics& notes) {
  constexpr double negligible_seconds = 0.1;
  const double apart = std::abs(part.clock->utc_correction.value_or(*target.utc_correction) -
                                *target.utc_correction);
  if (!target.apply_drift || apart <= negligible_seconds) return;
  notes.push_back(
      {.code = "keywords_conflict",
       .text = fmt::format("{}: its UTCFINIT is {:.1f} s from that of the earliest input, which is "
                           "the one in use, so "
                           "its dates are off by that much. Process it apart if that matters.",
                           part.source, apart),
       .size = apart,
       .unit = "s",
       .concerns_dates = true});
}

void bring_dated_frame_to_icrs(Telemetry& part) {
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

}  // namespace

Diagnostics bring_to_one_clock(std::vector<Telemetry>& parts) {
  Diagnostics notes;
  const auto has_clock = [](const Telemetry& part) { return part.clock.has_value(); };
  if (parts.size() < 2 || !std::all_of(parts.begin(), parts.end(), has_clock)) return notes;
  Clock target =
      *std::min_element(parts.begin(), parts.end(), [](const Telemetry& a, const Telemetry& b) {
         return start_of(a) < start_of(b);
       })->clock;
  for (const Telemetry& part : parts) {
    if (!target.utc_correction && is_one_counter(*part.clock, target)) target = *part.clock;
  }
  for (Telemetry& part : parts) {
    const bool is_same_counter = is_one_counter(*part.clock, target);
    if (is_same_counter) check_same_drift(part, target, notes);
    if (const ClockConverter convert(*part.clock, target);
        !is_same_counter && !convert.is_identity()) {
      const auto known = std::ranges::find_if(
          part.times, [&convert](double time) { return std::isfinite(convert(time)); });
      const double shift = known == part.times.end() ? 0.0 : convert(*known) - *known;
      notes.push_back(
          {.code = "clock_converted",
           .text = fmt::format("{}: its {} were converted to {}, which adds {:.3f} s", part.source,
                               part.clock->describe(), target.describe(), shift),
           .size = std::abs(shift),
           .unit = "s",
           .brief = fmt::format(
               "{}: its times were converted to the earliest input's clock, which adds {:.3f} s",
               part.source, shift)});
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

void bring_to_frame(Telemetry& part, const std::optional<Frame>& wanted) {
  bring_dated_frame_to_icrs(part);
  const Frame own(part.frame);
  if (!wanted || own == *wanted || moving_frame_named(own.name()) || own.name() == "LVLH") return;
  if (own.kind() == Frame::Kind::other) {
    throw ConventionError(fmt::format(
        "{}: the frame {} is not known to be fixed to the sky, so the attitude cannot be "
        "given against {}.\nLeave out --output-frame, or state the right --frame.",
        part.source, part.frame, wanted->name()));
  }
  const Frame on_sky = wanted->kind() == Frame::Kind::other ? Frame() : *wanted;
  if (own == on_sky) return;
  const Quaternion wanted_from_own =
      (on_sky.icrs_from_frame({}).inverse() * own.icrs_from_frame({})).as_quaternion();
  for (Quaternion& q : part.quaternions) q = wanted_from_own * q;
  part.frame = on_sky.name();
}

}  // namespace attitude::detail
