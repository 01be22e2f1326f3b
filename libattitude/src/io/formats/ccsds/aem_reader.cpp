// From the segments of an AEM to telemetry: their times, their usable spans and what they name.
#include "io/formats/ccsds/aem_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_attitude.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// The dates of one segment, as seconds.
class SegmentTimes {
 public:
  SegmentTimes(const AemMetadata& metadata, const LeapSeconds& leap_seconds)
      : metadata_(metadata), system_(metadata.get("TIME_SYSTEM")) {
    TimeScale scale = TimeScale::tt;
    try {
      if (!is_relativistic_scale(system_)) scale = parse_time_scale(system_);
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
      return clock_.from_calendar(date, clock_.scale) - ahead_of_tt(system_, date);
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
  const AemMetadata& metadata_;
  std::string system_;
  Clock clock_;
};

// An AEM names no boresight, so unless the profile does, the angles are those of +Z.
Profile profile_for_aem(const ReadJob& job, Diagnostics& diagnostics) {
  const SettingValues settings =
      job.settings(job.options.profile.value_or(Profile().set("name", "aem")));
  Profile profile = settings.profile();
  if (!settings.boresight && !settings.roll_axis && !settings.alignment) {
    profile.set({{"boresight", "+Z"}, {"roll_axis", "+Y"}});
    if (!settings.roll_sense) profile.set("roll_sense", "east");
    if (job.options.instruments.empty()) {
      diagnostics.push_back(
          {"boresight_assumed",
           fmt::format(
               "{}: an AEM names no boresight, so RA and Dec are those of +Z, and roll is from +Y",
               job.source.file->name()),
           "For others give {} or {}.",
           {{"profile"}, {"instrument"}}});
    }
  }
  if (!profile.instrument())
    throw UsageError("give --boresight, --roll-axis and --roll-sense together");
  return profile;
}

// The standard asks for the word UNKNOWN where a name is not known.
SourceFacts facts_of(const AemMetadata& metadata) {
  const auto stated = [&metadata](const std::string& key) {
    return metadata.has(key) && metadata.get(key) != "UNKNOWN" ? metadata.get(key) : "";
  };
  SourceFacts facts{frames_of(metadata).body, stated("OBJECT_ID")};
  if (metadata.has("OBJECT_NAME")) facts.keywords["TELESCOP"] = metadata.get("OBJECT_NAME");
  return facts;
}

}  // namespace

bool is_aem(const Source& source) {
  return source.tables.empty() &&
         (looks_like_xml(source.start) || looks_like_aem_text(source.start));
}

Contribution read_aem(const ReadJob& job) {
  const File& file = *job.source.file;
  const AemMessage message =
      looks_like_xml(job.source.start) ? parse_aem_xml(file) : parse_aem_text(file);
  if (job.options.trust == Trust::angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust; leave out --trust angles", message.file));
  }
  Contribution found;
  found.report.profile = profile_for_aem(job, found.diagnostics);
  const AemMetadata first{message, message.segments[0]};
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
    const SegmentTimes times(metadata, job.options.leap_seconds.value());
    Telemetry& rows = found.parts.emplace_back();
    rows.source = fmt::format("{}, segment at line {}", message.file, segment.line);
    rows.clock = times.clock();
    rows.frame = frame_name(frames.reference);
    rows.facts = facts_of(metadata);
    rows.times.reserve(segment.row_count);
    metadata.for_each_row(
        [&](const AemRow& row) { rows.times.push_back(times.seconds(row.epoch, row.line)); });
    read_aem_attitudes(metadata, rows, found.diagnostics);
    found.report.rows += rows.times.size();

    const TimeSpan usable{times.keyword("USEABLE_START_TIME", -HUGE_VAL),
                          times.keyword("USEABLE_STOP_TIME", HUGE_VAL)};
    // A stated usable span is its author's word that it may be interpolated throughout.
    if (std::isfinite(usable.start) || std::isfinite(usable.stop)) {
      const auto [earliest, latest] = std::minmax_element(rows.times.begin(), rows.times.end());
      if (!rows.times.empty()) rows.unbroken = {{*earliest, *latest}};
    }
    if (usable.stop < usable.start)
      metadata.fail("USEABLE_STOP_TIME", "that is before USEABLE_START_TIME");
    found.usable.push_back(usable);
  }
  return found;
}

}  // namespace attitude::detail
