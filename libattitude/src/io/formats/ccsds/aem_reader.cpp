// From the segments of an AEM to telemetry: their times, their usable spans and what they name.
#include "io/formats/ccsds/aem_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/sky/frames.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_attitude.hpp"
#include "io/formats/ccsds/aem_checks.hpp"
#include "io/formats/ccsds/aem_notes.hpp"
#include "io/formats/ccsds/aem_parts.hpp"
#include "io/table/readable_text.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// The notes of the first segment, if their clock and profile are followed. That needs all the
// segments to have the same, because one message is read with one profile, and its dates on one
// footing.
std::optional<AemNotes> followed_notes(const CcsdsMessage& message, const LeapSeconds& leap_seconds,
                                       Diagnostics& diagnostics) {
  AemNotesReader reader(leap_seconds);
  std::optional<AemNotes> followed = reader.read({message, message.segments.front()});
  bool has_notes = false;
  message.segments.for_each([&](const CcsdsSegment& segment) {
    const std::optional<AemNotes>& own = reader.read({message, segment});
    if (followed && !(own && (reader.is_repeat() || notes_agree(*own, *followed))))
      followed.reset();
    has_notes = has_notes || segment.notes.contains("notes") || segment.notes.contains("epoch_mjd");
  });
  if (!followed && has_notes) {
    diagnostics.push_back(
        {"notes_ignored",
         fmt::format(
             "{}: the comments that start with \"{}\" differ between its segments, are "
             "incomplete, or are of a later version. So its dates are taken as true, without "
             "the mission's clock, its drift or its instrument. Keep each source in a file of "
             "its own, or upgrade attitude.",
             message.file, aem_note_prefix)});
  }
  return followed;
}

// A keyword is what other programs see and what a user would edit, so it outranks our note, which
// only restores its letter case and what is not ASCII. The standard asks for the word UNKNOWN where
// a name is not known.
SourceFacts facts_of(const CcsdsMetadata& metadata, const std::optional<AemNotes>& notes) {
  const auto stated = [&metadata](const std::string& key) {
    return metadata.has(key) && metadata.get(key) != "UNKNOWN" ? metadata.get(key) : "";
  };
  const auto restore = [](std::string& noted, const std::string& keyword) {
    if (!equals_ignoring_case(aem_value(noted), keyword)) noted = readable_text(keyword);
  };
  SourceFacts facts = notes ? notes->facts : SourceFacts();
  const std::string body = frames_of(metadata).body;
  // Version 0.1.0 wrote no notes, and gave every body this name.
  const bool is_placeholder =
      body == aem_unnamed_body && facts.body.empty() && (notes || metadata.message.is_ours);
  if (!is_placeholder) restore(facts.body, body);
  restore(facts.object_id, stated("OBJECT_ID"));
  restore(facts.keywords["TELESCOP"], stated("OBJECT_NAME"));
  if (facts.keywords["TELESCOP"].empty()) facts.keywords.erase("TELESCOP");
  return facts;
}

}  // namespace

// The notes were made for the rows that were written. Rows may be cut away, unless the clock
// drifts: dates that were corrected by hand would then be corrected twice.
void check_edits(const Telemetry& rows, const AemNotes& notes, Diagnostics& diagnostics) {
  constexpr double slack = 1e-5;
  if (rows.times.empty() ||
      std::ranges::count(diagnostics, "notes_outdated", &Diagnostic::code) > 0)
    return;
  const auto [first, last] = std::ranges::minmax(rows.times);
  const bool is_cut = first > notes.written.start + slack || last < notes.written.stop - slack;
  const bool is_extended = first < notes.written.start - slack || last > notes.written.stop + slack;
  const bool drifts = notes.clock.utc_correction.has_value();
  if (!is_extended && !(is_cut && drifts)) return;
  diagnostics.push_back(
      {"notes_outdated",
       fmt::format("{}: its dates have changed since it was written. They are followed, and so are "
                   "the comments that start with \"{}\", which state the instrument and {}. If "
                   "those no longer hold, remove them.",
                   rows.source, aem_note_prefix,
                   drifts && !notes.clock.apply_drift ? "that the dates leave out the clock's drift"
                                                      : "the clock")});
}

// The seconds are those of the spacecraft's counter whichever way the dates were written, so the
// user can still choose whether dates allow for its drift.
void settle_drift(const ReadJob& job, Contribution& found) {
  const Clock written = found.parts[0].clock.value();
  if (!written.utc_correction) return;
  Profile stated = job.options.profile.value_or(Profile());
  if (written.apply_drift && !stated.get("clock_drift")) stated.set("clock_drift", "apply");
  const SettingValues settings = job.settings(stated);
  const bool applies = *settings.clock_drift == ClockDrift::apply;
  found.report.profile.set("clock_drift", settings.profile().get("clock_drift").value_or("none"));
  for (Telemetry& part : found.parts) part.clock.value().apply_drift = applies;
  const Telemetry& last = found.parts.back();
  const double drift =
      applies || last.times.empty() ? 0.0 : last.clock.value().drift(last.times.back());
  if (std::abs(drift) <= 1e-3) return;
  found.diagnostics.push_back(
      {.code = "clock_drift",
       .text = fmt::format(
           "{}: dates leave out the drift of the spacecraft's clock: true UTC is {:.1f} s {}",
           job.source.file->name(), std::abs(drift), drift < 0.0 ? "earlier" : "later"),
       .advice = "Add {} to allow for it. Times in seconds are not affected.",
       .cures = {{"clock_drift", "apply"}},
       .size = std::abs(drift),
       .unit = "s",
       .concerns_dates = true});
}

Profile profile_for_message(const ReadJob& job, const AemNotes* notes, const std::string& name,
                            std::string_view format, Diagnostics& diagnostics) {
  const Profile own = notes != nullptr ? notes->profile : Profile().set("name", name);
  const SettingValues settings = job.settings(job.options.profile.value_or(own));
  // The message states its own clock.
  Profile profile = Profile().set(with_roles(settings.profile().settings(), ~role::clock));
  if (!settings.boresight && !settings.roll_axis && !settings.alignment &&
      !settings.azimuth_zenith) {
    profile.set({{"boresight", "+Z"}, {"roll_axis", "+Y"}});
    if (!settings.roll_sense) profile.set("roll_sense", "east");
    if (job.options.instruments.empty()) {
      diagnostics.push_back(
          {"boresight_assumed",
           fmt::format(
               "{}: {} names no boresight, so RA and Dec are those of +Z, and roll is from +Y",
               job.source.file->name(), format),
           "For others give {} or {}.",
           {{"profile"}, {"instrument"}}});
    }
  }
  if (!profile.instrument())
    throw UsageError("give --boresight, --roll-axis and --roll-sense together");
  return profile;
}

bool is_aem(const Source& source) {
  return source.tables.empty() &&
         (looks_like_xml(source.start) || looks_like_ccsds_text(source.start, "AEM"));
}

Contribution read_aem(const ReadJob& job) {
  const File& file = *job.source.file;
  const CcsdsMessage message = looks_like_xml(job.source.start)
                                   ? parse_ccsds_xml(file, aem_kind())
                                   : parse_ccsds_text(file, aem_kind());
  if (job.options.trust == Trust::angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust; leave out --trust angles", message.file));
  }
  Contribution found;
  const LeapSeconds& leap_seconds = job.options.leap_seconds.value();
  const std::optional<AemNotes> followed = followed_notes(message, leap_seconds, found.diagnostics);
  found.report.profile =
      profile_for_message(job, followed ? &*followed : nullptr, "aem", "an AEM", found.diagnostics);
  AemNotesReader notes_reader(leap_seconds);
  AemChecks checks(message, job.options.method);
  const CcsdsMetadata first{message, message.segments.front()};
  message.segments.for_each([&](const CcsdsSegment& segment) {
    const CcsdsMetadata metadata{message, segment};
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
    const std::optional<AemNotes>& notes = notes_reader.read(metadata);
    const SegmentTimes times(metadata, followed ? &notes.value().clock : nullptr, leap_seconds);
    Telemetry rows;
    rows.source = fmt::format("{}, segment at line {}", message.file, segment.line);
    rows.clock = times.clock();
    rows.frame = frame_name(frames.reference);
    rows.facts = facts_of(metadata, notes);
    rows.times.reserve(segment.row_count);
    metadata.for_each_row(
        [&](const CcsdsRow& row) { rows.times.push_back(times.seconds(row.epoch, row.line)); });
    read_aem_attitudes(metadata, rows, found.diagnostics);
    found.report.rows += rows.times.size();

    const TimeSpan usable{times.keyword("USEABLE_START_TIME", -HUGE_VAL),
                          times.keyword("USEABLE_STOP_TIME", HUGE_VAL)};
    if (followed) check_edits(rows, notes.value(), found.diagnostics);
    // A stated usable span is its author's word that it may be interpolated throughout. Our notes
    // are no such word, as rows may have been deleted since.
    if (std::isfinite(usable.start) || std::isfinite(usable.stop)) {
      const auto [earliest, latest] = std::minmax_element(rows.times.begin(), rows.times.end());
      if (!rows.times.empty()) rows.unbroken = {{*earliest, *latest}};
    }
    if (usable.stop < usable.start)
      metadata.fail("USEABLE_STOP_TIME", "that is before USEABLE_START_TIME");
    checks.check(metadata, rows,
                 {times.keyword_if_valid("START_TIME", -HUGE_VAL),
                  times.keyword_if_valid("STOP_TIME", HUGE_VAL)},
                 found.report.profile);
    add_aem_part(std::move(rows), usable, found);
  });
  append(found.diagnostics, checks.found());
  settle_drift(job, found);
  return found;
}

}  // namespace attitude::detail
