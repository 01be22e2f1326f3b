// From the segments of an AEM to telemetry: their times, their usable spans and the breaks between
// them.
#include <erfa.h>
#include <erfam.h>
#include <fmt/format.h>

#include <algorithm>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_attitude.hpp"
#include "io/formats/table/time_axis.hpp"
#include "io/settings/schema.hpp"
#include "io/table/source.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// The dates of one segment, as seconds.
class SegmentTimes {
 public:
  SegmentTimes(const AemMetadata& metadata, const LeapSeconds& leap_seconds)
      : metadata_(metadata), system_(metadata.get("TIME_SYSTEM")) {
    TimeScale scale = TimeScale::tt;
    try {
      if (system_ != "TDB" && system_ != "TCB" && system_ != "TCG")
        scale = parse_time_scale(system_);
    } catch (const UsageError&) {
      metadata.fail("TIME_SYSTEM",
                    "the message does not say how that relates to a date. Write it in UTC, TAI, "
                    "TT, GPS, TDB, TCB or TCG.");
    }
    clock_ = clock_for_dates(scale, leap_seconds);
  }

  const Clock& clock() const { return clock_; }

  double seconds(const CalendarTime& date, std::size_t line) const {
    try {
      return clock_.from_calendar(date, clock_.scale) - ahead_of_tt(date);
    } catch (const UsageError& error) {
      metadata_.message.fail(line, error.what());
    }
  }

  double keyword(const std::string& key, double otherwise) const {
    if (!metadata_.has(key)) return otherwise;
    try {
      return seconds(CalendarTime::from_iso(metadata_.get(key)),
                     metadata_.segment.metadata.at(key).line);
    } catch (const UsageError& error) {
      metadata_.fail(key, error.what());
    }
  }

 private:
  double ahead_of_tt(const CalendarTime& date) const {
    const double part = date.seconds / ERFA_DAYSEC;
    const double since_1977 =
        (static_cast<double>(date.mjd) - ERFA_DJM77 + part) * ERFA_DAYSEC - ERFA_TTMTAI;
    if (system_ == "TCG") return ERFA_ELG * since_1977;
    if (system_ != "TDB" && system_ != "TCB") return 0.0;
    const double periodic =
        eraDtdb(ERFA_DJM0 + static_cast<double>(date.mjd), part, 0.0, 0.0, 0.0, 0.0);
    return periodic + (system_ == "TCB" ? ERFA_ELB * since_1977 - ERFA_TDB0 : 0.0);
  }

  const AemMetadata& metadata_;
  std::string system_;
  Clock clock_;
};

// Samples outside the usable span only serve to interpolate up to its ends. They give way to a
// sample at each end, so that they cannot be taken for the attitude of a neighbouring segment.
void cut_to_usable(Telemetry& rows, const TimeSpan& usable, const Profile& profile,
                   const LoadOptions& options, std::vector<std::string>& warnings) {
  constexpr double slack = 1e-6;
  const auto is_inside = [&usable](double time) {
    return time >= usable.start - slack && time <= usable.stop + slack;
  };
  if (std::all_of(rows.times.begin(), rows.times.end(), is_inside)) return;
  const Track whole(clean(rows, profile.cleaning()),
                    {.method = options.method, .max_gap = options.max_gap, .threads = 1});
  std::vector<Attitude> ends;
  for (const double end : {usable.start, usable.stop}) {
    const auto is_near = [end](double time) { return std::abs(time - end) <= slack; };
    const Attitude there = whole.at(end);
    if (there.sky_from_body && std::none_of(rows.times.begin(), rows.times.end(), is_near))
      ends.push_back(there);
  }
  const std::size_t count = rows.times.size();
  if (ends.empty() && std::none_of(rows.times.begin(), rows.times.end(), is_inside)) {
    rows.flags.assign(count, flag::not_usable);
    warnings.push_back(fmt::format(
        "{}: no sample is in its usable span, so all are flagged not_usable", rows.source));
    return;
  }
  rows.flags.resize(count);
  rows.errors.resize(count);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (is_inside(rows.times[i])) copy_row(rows, i, kept++);
  }
  warnings.push_back(fmt::format("{}: {} outside its usable span served only for interpolation",
                                 rows.source, counted(count - kept, "sample")));
  const bool with_rates = !rows.rates.empty();
  keep_first_rows(rows, kept);
  for (TimeSpan& span : rows.unbroken)
    span = {std::max(span.start, usable.start - slack), std::min(span.stop, usable.stop + slack)};
  for (const Attitude& end : ends) {
    const auto put = [&end, &usable](auto& column, const auto& value) {
      column.insert(end.time == usable.start ? column.begin() : column.end(), value);
    };
    put(rows.times, end.time);
    put(rows.quaternions, end.sky_from_body->as_quaternion());
    put(rows.flags, end.flags);
    put(rows.errors, static_cast<float>(end.error_arcsec));
    if (with_rates) put(rows.rates, end.angular_velocity);
  }
}

// One segment may end at the very time that the next begins, with a jump between them. A series has
// one attitude for each time, so the earlier segment then ends a microsecond sooner.
void part_at_jumps(std::vector<Telemetry>& parts) {
  for (std::size_t i = 1; i < parts.size(); ++i) {
    Telemetry& earlier = parts[i - 1];
    const Telemetry& later = parts[i];
    if (earlier.times.size() < 2 || later.times.empty()) continue;
    const double rounding = time_rounding(later.times.front());
    if (!(std::abs(earlier.times.back() - later.times.front()) <= rounding)) continue;
    const Quaternion& from = earlier.quaternions.back();
    const Quaternion& to = later.quaternions.front();
    const double jump =
        2.0 * arc_between(from / from.norm(), to / to.norm()).norm() * arcsec_per_radian;
    if (jump > same_attitude_arcsec) earlier.times.back() -= std::max(1e-6, 2.0 * rounding);
  }
}

// The standard forbids interpolation from one segment to the next.
void add_breaks_between(std::vector<Telemetry>& parts) {
  std::vector<TimeSpan> spans;
  for (const Telemetry& part : parts) {
    if (part.times.empty()) continue;
    const auto [first, last] = std::minmax_element(part.times.begin(), part.times.end());
    spans.push_back({*first, *last});
  }
  std::sort(spans.begin(), spans.end(),
            [](const TimeSpan& a, const TimeSpan& b) { return a.start < b.start; });
  for (std::size_t i = 1; i < spans.size(); ++i) {
    if (spans[i].start > spans[i - 1].stop)
      parts[0].breaks.push_back({spans[i - 1].stop, spans[i].start});
    spans[i].stop = std::max(spans[i].stop, spans[i - 1].stop);
  }
}

// An AEM states how it is to be read. A profile adds only what is made of it.
Profile profile_for_aem(const std::string& file, const LoadOptions& options,
                        std::vector<std::string>& warnings) {
  Profile profile = options.profile.value_or(Profile().set("name", "aem"));
  profile.set(options.settings);
  for (const std::string key : {"order", "direction", "frame", "time_scale", "mjdref"}) {
    if (options.settings.contains(key)) {
      warnings.push_back(fmt::format(
          "{}: an AEM states its own conventions, so {} does not apply to it", file, flag_of(key)));
    }
  }
  if (!profile.get("boresight") && !profile.get("roll_axis") && !profile.get("alignment")) {
    profile.set({{"boresight", "+Z"},
                 {"roll_axis", "+Y"},
                 {"roll_sense", profile.get("roll_sense").value_or("east")}});
    if (options.instruments.empty()) {
      warnings.push_back(
          fmt::format("{}: an AEM names no boresight, so RA and Dec are those of +Z, and roll is "
                      "from +Y. For others give --profile or --instrument.",
                      file));
    }
  }
  if (!profile.instrument())
    throw UsageError("give --boresight, --roll-axis and --roll-sense together");
  return profile;
}

}  // namespace

Delivery read_aem(const AemMessage& message, const LoadOptions& options) {
  if (options.trust == Trust::angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust; leave out --trust angles", message.file));
  }
  Delivery delivery;
  delivery.report.profile = profile_for_aem(message.file, options, delivery.warnings);
  const AemMetadata first{message, message.segments[0]};
  if (first.has("OBJECT_NAME")) delivery.report.keywords["TELESCOP"] = first.get("OBJECT_NAME");
  for (const AemSegment& segment : message.segments) {
    const AemMetadata metadata{message, segment};
    const AemFrames frames = frames_of(metadata);
    if (frames.body != frames_of(first).body) {
      message.fail(
          segment.line,
          fmt::format(
              "this segment is of the frame {}, and the first of {}; put them in separate files",
              excerpt(frames.body), excerpt(frames_of(first).body)));
    }
    if (metadata.has("OBJECT_ID") && first.has("OBJECT_ID") &&
        metadata.get("OBJECT_ID") != first.get("OBJECT_ID")) {
      metadata.fail("OBJECT_ID",
                    "the first segment is of another object; put them in separate files");
    }
    const SegmentTimes times(metadata, options.leap_seconds.value());
    Telemetry& rows = delivery.parts.emplace_back();
    rows.source = fmt::format("{}, segment at line {}", message.file, segment.line);
    rows.clock = times.clock();
    rows.frame = frame_name(frames.reference);
    rows.times.reserve(segment.row_count);
    metadata.for_each_row(
        [&](const AemRow& row) { rows.times.push_back(times.seconds(row.epoch, row.line)); });
    read_aem_attitudes(metadata, rows, delivery.warnings);
    delivery.report.rows += rows.times.size();

    const TimeSpan usable{times.keyword("USEABLE_START_TIME", -HUGE_VAL),
                          times.keyword("USEABLE_STOP_TIME", HUGE_VAL)};
    // A stated usable span is its author's word that it may be interpolated throughout.
    if (std::isfinite(usable.start) || std::isfinite(usable.stop)) {
      const auto [earliest, latest] = std::minmax_element(rows.times.begin(), rows.times.end());
      if (!rows.times.empty()) rows.unbroken = {{*earliest, *latest}};
    }
    if (usable.stop < usable.start)
      metadata.fail("USEABLE_STOP_TIME", "that is before USEABLE_START_TIME");
    cut_to_usable(rows, usable, delivery.report.profile, options, delivery.warnings);
  }
  bring_to_one_clock(delivery.parts);
  part_at_jumps(delivery.parts);
  add_breaks_between(delivery.parts);
  return delivery;
}

}  // namespace attitude::detail
