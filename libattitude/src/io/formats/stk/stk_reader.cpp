// From an STK attitude file to telemetry: its clock, its axes, and the keywords that are reported.
#include "io/formats/stk/stk_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "attitude/core/error.hpp"
#include "attitude/sky/clock_converter.hpp"
#include "core/text.hpp"
#include "io/formats/ccsds/aem_checks.hpp"
#include "io/formats/ccsds/aem_reader.hpp"
#include "io/formats/stk/stk_rows.hpp"
#include "io/table/readable_text.hpp"
#include "time/dates.hpp"

namespace attitude::detail {
namespace {

// The keyword's date on TT. Throws InputError for a leap second that never was.
CalendarTime stk_date_on_tt(const StkHeader& header, const std::string& key,
                            const LeapSeconds& leap_seconds) {
  const Clock clock = clock_for_dates(TimeScale::tt, leap_seconds);
  try {
    return clock.to_calendar(clock.from_calendar(header.date(key), TimeScale::utc), TimeScale::tt);
  } catch (const UsageError& error) {
    header.fail(key, error.what());
  }
}

// STK counts every second from its epoch, leap seconds too.
std::optional<Clock> stk_clock(const StkHeader& header, const ReadJob& job) {
  const LeapSeconds& leap_seconds = job.options.leap_seconds.value();
  if (header.has("ScenarioEpoch")) {
    stk_date_on_tt(header, "ScenarioEpoch", leap_seconds);
    return Clock{.epoch = header.date("ScenarioEpoch"),
                 .scale = TimeScale::utc,
                 .leap_seconds = leap_seconds};
  }
  if (stk_rows_have_dates(header)) return clock_for_dates(TimeScale::utc, leap_seconds);
  // STK would take the epoch of the scenario that loads the file, which only the user knows.
  const SettingValues settings = job.settings(Profile());
  if (!settings.mjdref) return std::nullopt;
  if (!settings.time_scale || !settings.time_scale.peek().relativistic.empty()) {
    throw UsageError(fmt::format(
        "{}: --mjdref needs the scale of its epoch; give --time-scale UTC, TAI, TT or GPS",
        header.file));
  }
  return Clock{.epoch = *settings.mjdref,
               .scale = (*settings.time_scale).scale,
               .leap_seconds = leap_seconds};
}

// Names the frame of the rows. Axes that are frozen at an epoch are turned into ICRS.
void apply_stk_axes(const StkHeader& header, const LeapSeconds& leap_seconds, Telemetry& rows,
                    Diagnostics& diagnostics) {
  static const std::map<std::string, std::string> earths = {
      {"INERTIAL", "ICRS"},   {"FIXED", "ITRF"},      {"MEANOFDATE", "MOD"},
      {"TRUEOFDATE", "TOD"},  {"TEMEOFDATE", "TEME"}, {"MEANOFEPOCH", "MOD"},
      {"TRUEOFEPOCH", "TOD"}, {"TEMEOFEPOCH", "TEME"}};
  const std::string epoch_key = "CoordinateAxesEpoch";
  const std::string axes = header.word("CoordinateAxes", "INERTIAL");
  const std::string body = header.word("CentralBody", "EARTH");
  if (axes.empty()) header.fail("CoordinateAxes", "name the axes, such as ICRF");
  if (body.empty()) header.fail("CentralBody", "name the body, such as Earth");
  if (!header.has("CoordinateAxes")) {
    diagnostics.push_back(
        {"keyword_assumed", fmt::format("{}: it has no CoordinateAxes, so they are taken to be "
                                        "Inertial. To be sure, add that keyword.",
                                        header.file)});
  }
  const bool needs_epoch = axes.ends_with("OFEPOCH") || axes.ends_with("ATEPOCH");
  if (needs_epoch && !header.has(epoch_key))
    header.fail("CoordinateAxes", "these axes need their epoch; add CoordinateAxesEpoch");
  if (!needs_epoch && header.has(epoch_key)) {
    diagnostics.push_back(
        {"keyword_not_applied", fmt::format("{}, but the axes have no epoch, so it has no effect",
                                            header.quoted(epoch_key))});
  }
  if (body != "EARTH") {
    diagnostics.push_back(
        {"earth_assumed",
         fmt::format("{}, but any aberration, Sun angle or Moon angle is as seen from the Earth",
                     header.quoted("CentralBody"))});
  }

  const auto known = earths.find(axes);
  if (known == earths.end() || body != "EARTH") {
    // Each central body has its own equator, so these are none of the Earth's frames.
    std::string name = known != earths.end() || needs_epoch ? body + " " + axes : axes;
    if (needs_epoch) name += " " + header.date(epoch_key).as_iso();
    rows.frame = frame_name(readable_text(name));
  } else if (needs_epoch) {
    const Quaternion icrs_from_axes =
        icrs_from_frame(known->second, stk_date_on_tt(header, epoch_key, leap_seconds))
            .as_quaternion();
    for (Quaternion& q : rows.quaternions) q = icrs_from_axes * q;
  } else {
    rows.frame = known->second;
  }
  if (!rows.clock && Frame(rows.frame).kind() == Frame::Kind::of_date)
    header.fail("CoordinateAxes", "these axes move with the date; add ScenarioEpoch");
}

void check_stk_interpolation(const StkHeader& header, const Telemetry& rows, Method method,
                             Diagnostics& diagnostics) {
  const std::string advised = header.word("InterpolationMethod", "LAGRANGE");
  if (advised != "LAGRANGE" && advised != "HERMITE")
    header.fail("InterpolationMethod", "use Lagrange or Hermite");
  const bool is_curved = header.has("InterpolationOrder") && header.count("InterpolationOrder") > 1;
  if (method != Method::slerp || (!is_curved && advised != "HERMITE")) return;
  const double bend = bend_of(rows);
  if (bend <= 1.0) return;
  diagnostics.push_back(
      {.code = "interpolation_differs",
       .text =
           fmt::format("{}, but slerp is used, which may differ from that by {} between samples",
                       header.quoted(is_curved ? "InterpolationOrder" : "InterpolationMethod"),
                       size_text(bend)),
       .advice = "For a curve through them, give {}.",
       .cures = {{"method", rows.rates.empty() ? "spline" : "hermite"}},
       .size = bend,
       .unit = "arcsec"});
}

void report_stk_keywords(const StkHeader& header, Diagnostics& diagnostics) {
  constexpr const char* is_for_rates =
      "it is for layouts that hold only rates, so it has no effect";
  constexpr const char* is_for_sampling = "it only guides STK's own sampling, so it has no effect";
  constexpr std::array<std::pair<const char*, const char*>, 8> reasons = {
      {{"RepeatPattern", "the rows are not repeated, so there is no answer after the last"},
       {"SegmentBoundaryTimes", "the rows are interpolated without regard to those times"},
       {"AttitudeDeviations", "the rates, or else the shorter way, decide how each step turns"},
       {"InitialQuaternion", is_for_rates},
       {"InitialEulerAngle", is_for_rates},
       {"InitialYPRAngle", is_for_rates},
       {"TrendingControlStep", is_for_sampling},
       {"TrendingControlTimes", is_for_sampling}}};
  for (const auto& [key, reason] : reasons) {
    if (!header.has(key)) continue;
    diagnostics.push_back(
        {"keyword_not_applied", fmt::format("{}, but {}", header.quoted(key), reason)});
  }
}

// Our own files state the mission's clock, to which the rows return.
void follow_stk_notes(const AemNotes& notes, Telemetry& rows, Diagnostics& diagnostics) {
  const ClockConverter to_mission(rows.clock.value(), notes.clock);
  for (double& time : rows.times) time = to_mission(time);
  for (TimeSpan& gap : rows.breaks) gap = {to_mission(gap.start), to_mission(gap.stop)};
  std::erase_if(rows.breaks, [](const TimeSpan& gap) { return std::isnan(gap.duration()); });
  rows.clock = notes.clock;
  rows.facts = notes.facts;
  check_edits(rows, notes, diagnostics);
}

}  // namespace

bool is_stk(const Source& source) { return source.tables.empty() && looks_like_stk(source.start); }

Contribution read_stk(const ReadJob& job) {
  const File& file = *job.source.file;
  if (job.options.trust == Trust::angles) {
    throw UsageError(
        fmt::format("{}: there are no angles to trust; leave out --trust angles", file.name()));
  }
  const LeapSeconds& leap_seconds = job.options.leap_seconds.value();
  Contribution found;
  LineReader lines(file);
  const StkHeader header = read_stk_header(file, lines);
  const std::optional<Clock> clock = stk_clock(header, job);
  Telemetry rows = read_stk_rows(header, lines, file, clock, found.diagnostics);
  rows.source = file.name();
  rows.clock = clock;
  rows.breaks = header.gaps;
  apply_stk_axes(header, leap_seconds, rows, found.diagnostics);
  check_stk_interpolation(header, rows, job.options.method, found.diagnostics);
  report_stk_keywords(header, found.diagnostics);

  const CcsdsSegment& comments = header.notes.segments.front();
  const std::optional<AemNotes> notes = header.has("ScenarioEpoch")
                                            ? read_aem_notes({header.notes, comments}, leap_seconds)
                                            : std::nullopt;
  if (notes) {
    follow_stk_notes(*notes, rows, found.diagnostics);
  } else if (!comments.notes.empty()) {
    found.diagnostics.push_back(
        {"notes_ignored",
         fmt::format("{}: the comments that start with \"{}\" are incomplete, are of a later "
                     "version, or lack their ScenarioEpoch. So it is read without the mission's "
                     "clock or its instrument. Write it again, or upgrade attitude.",
                     file.name(), aem_note_prefix)});
  }
  found.report.profile = profile_for_message(job, notes ? &*notes : nullptr, "stk",
                                             "an STK attitude file", found.diagnostics);
  for (const auto& [key, value] : with_roles(job.options.settings, role::clock)) {
    if (job.used->applied.contains(key)) found.report.profile.set(key, value);
  }
  found.report.rows = rows.times.size();
  found.parts.push_back(std::move(rows));
  if (clock) settle_drift(job, found);
  return found;
}

}  // namespace attitude::detail
